#pragma once

#include "scene/network.h"

#include <functional>

namespace physarum {

/// The method of Douglas and Peucker. `accepts(first, last, deviation)` says whether one chord may
/// replace the points between two indices, of which the farthest lies `deviation` from it.
Polyline simplified(const Polyline& line, const std::function<bool(int, int, double)>& accepts);

/// A course along mesh edges without their staircase. No chord leaves the land, meets an obstacle
/// or costs much more than the piece it replaces. A course in an explicit graph stays as it is.
Polyline straightened(const Network& network, const Polyline& course);

} // namespace physarum
