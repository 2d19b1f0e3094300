#include "flow/prohibitive_edges.h"

#include "base/problem_facts.h"
#include "flow/validation.h"

#include <algorithm>

namespace physarum {
namespace {

/// Edges that cost less than this many times the dearest one needed do no harm.
constexpr double harmlessRatio = 1e5;

std::vector<char> terminalsOf(const Problem& problem) {
    std::vector<char> isTerminal(problem.nodeCount);
    for (const Demand& demand : problem.demands)
        isTerminal[demand.from] = isTerminal[demand.to] = 1;
    for (const Commodity& commodity : problem.commodities)
        for (const Supply& supply : commodity)
            isTerminal[supply.node] = 1;
    return isTerminal;
}

} // namespace

std::vector<int> prohibitiveEdges(const Problem& problem, double margin) {
    if (costSpread(problem) <= harmlessRatio)
        return {};
    std::vector<int> edges;
    for (int e = 0; e < std::ssize(problem.edges); ++e)
        if (isOpen(problem, e))
            edges.push_back(e);
    std::sort(edges.begin(), edges.end(),
              [&](int a, int b) { return problem.edges[a].cost < problem.edges[b].cost; });

    // Kruskal's method. Its forest matters up to the last edge that brought terminals together.
    DisjointSets parts(problem.nodeCount);
    std::vector<char> hasTerminal = terminalsOf(problem);
    double forest = 0;
    double affordable = 0;
    bool worthAsking = false;
    for (auto next = edges.begin(); next != edges.end(); ++next) {
        const Edge& edge = problem.edges[*next];
        if (worthAsking && edge.cost > affordable) {
            if (routesEveryDemand(problem, parts))
                return {next, edges.end()};
            worthAsking = false;
        }
        const bool atFrom = hasTerminal[parts.find(edge.from)];
        const bool atTo = hasTerminal[parts.find(edge.to)];
        if (!parts.join(edge.from, edge.to))
            continue;
        forest += edge.cost;
        hasTerminal[parts.find(edge.from)] = atFrom || atTo;
        if (atFrom && atTo) {
            affordable = std::max(margin * forest, harmlessRatio * edge.cost);
            worthAsking = true;
        }
    }
    return {};
}

} // namespace physarum
