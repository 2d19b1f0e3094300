#pragma once

#include "scene/network.h"

#include <vector>

namespace physarum {

/// Capacities for the edges of `to` that keep the picture that `capacities` make on `from`. Edges
/// are matched by position (in an explicit graph by their ends' ids), also between meshes of
/// different spacing or kind. A terminal that has moved stays tied to the strands around it, and
/// other new edges start dead. Fit for SimulationOptions::start.
std::vector<double> carryOver(const Network& from, const std::vector<double>& capacities,
                              const Network& to);

} // namespace physarum
