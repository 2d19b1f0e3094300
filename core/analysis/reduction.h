#pragma once

#include "scene/network.h"

#include <vector>

namespace physarum {

/// A chain of edges between two junctions or terminals.
struct Link {
    /// Nodes of the network.
    int from = 0;
    int to = 0;
    /// Edges of the network, in order from `from` to `to`.
    std::vector<int> edges;
    Polyline course;
    /// The course without the mesh's staircase. It stays on land and clear of obstacles.
    Polyline straightCourse;
    double length = 0;
    double cost = 0;
    /// Means over the edges, weighted by cost.
    double capacity = 0;
    double flow = 0;
};

} // namespace physarum
