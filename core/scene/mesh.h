#pragma once

#include "scene/corridors.h"
#include "scene/lattice.h"

#include <memory>
#include <stop_token>
#include <vector>

namespace physarum {

class Surface;

/// The part of a lattice that lies on land. Nodes come row by row, and edges by their first node.
struct Mesh {
    Lattice lattice;
    std::shared_ptr<const Corridors> corridors;
    std::vector<Point> positions;
    std::vector<Edge> edges;
};

/// Takes no notice of obstacles, so that it can be kept while they are edited.
Mesh meshOn(const Surface& surface, const Scene& scene, const std::stop_token& stop);

/// Takes out the nodes and the edges that touch an obstacle.
void cutOut(Mesh& mesh, const PatchStack& obstacles, const std::stop_token& stop);

/// Within the range that the solver takes, whatever factors were multiplied.
inline double boundedCost(double cost) {
    return std::clamp(cost, 1e-100, 1e100);
}

} // namespace physarum
