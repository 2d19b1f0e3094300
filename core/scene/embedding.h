#pragma once

#include "physarum/problem.h"

#include <stop_token>
#include <vector>

namespace physarum {

/// Points for the nodes of a connected graph, at distances that resemble its route costs. Edges
/// should cost about 1. Pivot MDS (Brandes and Pich) gives the outline, and sparse stress
/// majorization (Ortmann, Klimenta and Brandes) the detail, in time near linear in the edges.
std::vector<Point> embed(int nodeCount, const std::vector<Edge>& edges,
                         const std::stop_token& stop);

} // namespace physarum
