#include "flow/validation.h"

#include "base/problem_facts.h"
#include "flow/dynamics.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace physarum {
namespace {

void checkOnePerEdge(std::size_t size, std::size_t edges, const char* name) {
    if (size != 0 && size != edges)
        fail(name, " has ", size, " entries, but must have none or ", edges);
}

void checkAllSettings(const std::vector<EdgeSettings>& settings, std::size_t edges) {
    checkOnePerEdge(settings.size(), edges, "edgeSettings");
    for (std::size_t e = 0; e < settings.size(); ++e)
        if (settings[e] != EdgeSettings{})
            checkEdgeSettings(settings[e], message("edgeSettings.", e));
}

void checkMatrix(const Matrix& matrix, const char* name) {
    if (matrix.rows < 1 || matrix.columns < 1)
        fail(name, " is ", matrix.rows, " by ", matrix.columns, ", but needs a row and a column");
    for (const Matrix::Entry& entry : matrix.entries) {
        if (entry.row < 0 || entry.row >= matrix.rows || entry.column < 0 ||
            entry.column >= matrix.columns)
            fail(name, " has an entry at (", entry.row, ", ", entry.column, "), outside its ",
                 matrix.rows, " by ", matrix.columns);
        if (!(std::abs(entry.value) <= 1e100))
            fail(name, " has the entry ", entry.value, " in row ", entry.row + 1, ", column ",
                 entry.column + 1, ", but entries must lie between -1e100 and 1e100");
    }
}

} // namespace

void checkEdgeSettings(const EdgeSettings& settings, std::string_view place) {
    if (settings.capacity && *settings.capacity != 0)
        checkMagnitude(*settings.capacity, place, ".capacity");
    const auto check = [&](const std::optional<double>& value, const char* key) {
        if (value)
            checkParameter(parameterNamed(key), *value, message(place, ".", key));
    };
    check(settings.reactivity, "reactivity");
    check(settings.mu, "mu");
    check(settings.alpha, "alpha");
}

DisjointSets openComponents(const Problem& problem) {
    DisjointSets components(problem.nodeCount);
    for (int e = 0; e < std::ssize(problem.edges); ++e)
        if (isOpen(problem, e))
            components.join(problem.edges[e].from, problem.edges[e].to);
    return components;
}

bool isBalanced(const Commodity& commodity, DisjointSets& components) {
    std::map<int, std::pair<double, double>> sumAndSize;
    for (const Supply& supply : commodity) {
        auto& [sum, size] = sumAndSize[components.find(supply.node)];
        sum += supply.amount;
        size += std::abs(supply.amount);
    }
    for (const auto& [component, totals] : sumAndSize)
        if (std::abs(totals.first) > 1e-9 * totals.second)
            return false;
    return true;
}

bool routesEveryDemand(const Problem& problem, DisjointSets& components) {
    const auto joined = [&](const Demand& one) { return components.together(one.from, one.to); };
    const auto balanced = [&](const Commodity& one) { return isBalanced(one, components); };
    return std::all_of(problem.demands.begin(), problem.demands.end(), joined) &&
           std::all_of(problem.commodities.begin(), problem.commodities.end(), balanced);
}

double costSpread(const Problem& problem) {
    double least = problem.edges.front().cost;
    double largest = least;
    for (const Edge& edge : problem.edges) {
        least = std::min(least, edge.cost);
        largest = std::max(largest, edge.cost);
    }
    return largest / least;
}

void validate(const Problem& problem) {
    const auto checkNode = [&](int node, const char* list, std::size_t index) {
        if (node < 0 || node >= problem.nodeCount)
            fail(list, ".", index, " names node ", node, ", but there are ", problem.nodeCount,
                 " nodes");
    };
    const auto checkEnds = [&](const auto& item, const char* list, std::size_t index) {
        checkNode(item.from, list, index);
        checkNode(item.to, list, index);
        if (item.from == item.to)
            fail(list, ".", index, " joins node ", item.from, " to itself");
    };
    if (problem.demands.empty() && problem.commodities.empty())
        fail("the problem has no demands");
    if (problem.edges.empty())
        fail("the problem has no edges");
    for (std::size_t e = 0; e < problem.edges.size(); ++e) {
        checkEnds(problem.edges[e], "edges", e);
        checkMagnitude(problem.edges[e].cost, "edges.", e, ".cost");
    }
    checkAllSettings(problem.edgeSettings, problem.edges.size());
    checkOnePerEdge(problem.positions.size(), problem.nodeCount, "positions");
    for (const Point& p : problem.positions)
        if (!(std::abs(p.x) <= 1e100 && std::abs(p.y) <= 1e100))
            fail("positions holds (", p.x, ", ", p.y, "), but coordinates must be finite");

    DisjointSets components = openComponents(problem);
    for (std::size_t i = 0; i < problem.demands.size(); ++i) {
        const Demand& demand = problem.demands[i];
        checkEnds(demand, "demands", i);
        checkMagnitude(demand.amount, "demands.", i, ".amount");
        if (!components.together(demand.from, demand.to))
            fail("demands.", i, " has no route from node ", demand.from, " to node ", demand.to);
    }
    for (std::size_t i = 0; i < problem.commodities.size(); ++i) {
        double largest = 0;
        for (const Supply& supply : problem.commodities[i]) {
            checkNode(supply.node, "commodities", i);
            if (!std::isfinite(supply.amount))
                fail("commodities.", i, " has the supply ", supply.amount,
                     ", but supplies must be finite");
            largest = std::max(largest, std::abs(supply.amount));
        }
        checkMagnitude(largest, "the largest supply of commodities.", i);
        if (!isBalanced(problem.commodities[i], components))
            fail("the supplies of commodities.", i,
                 " must sum to zero on each connected part of the graph");
    }
}

void validate(const MatrixProblem& problem) {
    checkMatrix(problem.a, "A");
    checkMatrix(problem.b, "B");
    if (problem.a.rows != problem.b.rows)
        fail("B has ", problem.b.rows, " rows, but must have ", problem.a.rows, " as A does");
    // Q and P are dense.
    constexpr long long mostValues = 50'000'000;
    const long long side = std::max(problem.a.rows, problem.a.columns);
    if (side * problem.b.columns > mostValues)
        fail("B has ", counted(problem.b.columns, "column"), ", but beside an A of ",
             problem.a.rows, " by ", problem.a.columns, " at most ", groupedText(mostValues / side),
             " fit");
    checkOnePerEdge(problem.costs.size(), problem.a.columns, "the list of costs");
    for (std::size_t e = 0; e < problem.costs.size(); ++e)
        checkMagnitude(problem.costs[e], "the cost of column ", e + 1);
    checkAllSettings(problem.edgeSettings, problem.a.columns);
}

} // namespace physarum
