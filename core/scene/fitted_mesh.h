#pragma once

#include "scene/cell_graph.h"
#include "scene/mesh.h"

namespace physarum {

/// A small part of a CellGraph that keeps its roads, gaps and barriers: the cheapest paths between
/// neighbours among one cell from each block of about the mesh's spacing, and those between the
/// terminals. Nodes stand where paths meet, and the edges between them bend.
Mesh meshFittedTo(const CellGraph& graph, const Scene& scene, const std::stop_token& stop);

/// The side of those blocks, in cells of the graph.
int blockSide(const CellGraph& graph, double spacing);

} // namespace physarum
