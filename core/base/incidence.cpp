#include "base/incidence.h"

#include <limits>
#include <queue>

namespace physarum {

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
