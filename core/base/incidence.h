#pragma once

#include "physarum/problem.h"

#include <numeric>
#include <span>
#include <vector>

namespace physarum {

/// The edges at each node of a graph.
class Incidence {
public:
    struct Arc {
        int to = 0;
        int edge = 0;
    };

    /// An edge is anything with a `from` and a `to`.
    template <class Edges>
    Incidence(int nodeCount, const Edges& edges) : starts_(nodeCount + 1), arcs_(2 * edges.size()) {
        for (const auto& edge : edges) {
            ++starts_[edge.from];
            ++starts_[edge.to];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int e = static_cast<int>(edges.size()) - 1; e >= 0; --e) {
            arcs_[--starts_[edges[e].from]] = {edges[e].to, e};
            arcs_[--starts_[edges[e].to]] = {edges[e].from, e};
        }
    }

    int nodeCount() const { return static_cast<int>(starts_.size()) - 1; }
    /// In the order of the edges.
    std::span<const Arc> at(int node) const {
        return {arcs_.data() + starts_[node], arcs_.data() + starts_[node + 1]};
    }

private:
    std::vector<int> starts_;
    std::vector<Arc> arcs_;
};

/// The cost of the cheapest route to each node; infinite where there is none.
std::vector<double> routeCosts(const Incidence& graph, const std::vector<Edge>& edges, int source);

} // namespace physarum
