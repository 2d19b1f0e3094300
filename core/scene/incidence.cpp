#include "scene/incidence.h"

#include <limits>
#include <numeric>
#include <queue>

namespace physarum {

Incidence::Incidence(int nodeCount, const std::vector<Edge>& edges)
    : starts_(nodeCount + 1), arcs_(2 * edges.size()) {
    for (const Edge& edge : edges) {
        ++starts_[edge.from];
        ++starts_[edge.to];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (int e = static_cast<int>(edges.size()) - 1; e >= 0; --e) {
        arcs_[--starts_[edges[e].from]] = {edges[e].to, e};
        arcs_[--starts_[edges[e].to]] = {edges[e].from, e};
    }
}

std::vector<double> routeCosts(const Incidence& graph, const std::vector<Edge>& edges, int source) {
    std::vector<double> costs(graph.nodeCount(), std::numeric_limits<double>::infinity());
    using Entry = std::pair<double, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    open.emplace(costs[source] = 0, source);
    while (!open.empty()) {
        const auto [cost, node] = open.top();
        open.pop();
        if (cost > costs[node])
            continue;
        for (const auto [to, edge] : graph.at(node))
            if (cost + edges[edge].cost < costs[to])
                open.emplace(costs[to] = cost + edges[edge].cost, to);
    }
    return costs;
}

} // namespace physarum
