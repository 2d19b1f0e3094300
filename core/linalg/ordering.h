#pragma once

#include "physarum/problem.h"

#include <span>
#include <vector>

namespace physarum::linalg {

/// An order of elimination, cut into blocks that are each treated as dense.
struct Ordering {
    std::vector<int> nodes;
    /// Where each block begins in `nodes`, and the end of the last.
    std::vector<int> blockStarts{0};
};

/// Nested dissection along straight cuts where `positions` show a mesh, else minimum degree.
Ordering orderForElimination(int nodeCount, std::span<const Edge> edges,
                             std::span<const Point> positions);

Ordering orderByMinimumDegree(int nodeCount, std::span<const Edge> edges);

/// Makes a node the last to be eliminated, in a block of its own.
void moveToEnd(int node, Ordering& ordering);

} // namespace physarum::linalg
