#pragma once

#include "physarum/problem.h"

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

    Incidence(int nodeCount, const std::vector<Edge>& edges);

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
