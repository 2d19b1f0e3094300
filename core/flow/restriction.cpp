#include "flow/restriction.h"

#include "flow/validation.h"

namespace physarum {

std::optional<Problem> restrictTo(const Problem& problem, std::span<const int> edges) {
    Problem part;
    std::vector<int> renumbered(problem.nodeCount, -1);
    const auto keep = [&](int node) {
        if (renumbered[node] < 0) {
            renumbered[node] = part.nodeCount++;
            if (!problem.positions.empty())
                part.positions.push_back(problem.positions[node]);
        }
        return renumbered[node];
    };
    for (const int e : edges) {
        const Edge& edge = problem.edges[e];
        part.edges.push_back({keep(edge.from), keep(edge.to), edge.cost});
        if (!problem.edgeSettings.empty())
            part.edgeSettings.push_back(problem.edgeSettings[e]);
    }
    for (const Demand& demand : problem.demands)
        part.demands.push_back({keep(demand.from), keep(demand.to), demand.amount});
    part.commodities = problem.commodities;
    for (Commodity& commodity : part.commodities)
        for (Supply& supply : commodity)
            supply.node = keep(supply.node);

    DisjointSets components = openComponents(part);
    if (!routesEveryDemand(part, components))
        return std::nullopt;
    return part;
}

} // namespace physarum
