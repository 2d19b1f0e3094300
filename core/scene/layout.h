#pragma once

#include "scene/scene.h"

#include <stop_token>
#include <vector>

namespace physarum {

/// A position for each node: its own if it has one, else one between those of its neighbours.
/// A part of the graph with no coordinates at all is drawn so that distances resemble route costs.
std::vector<Point> layOut(const Graph& graph, const std::stop_token& stop = {});

} // namespace physarum
