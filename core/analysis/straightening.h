#pragma once

#include "scene/network.h"

#include <functional>

namespace physarum {

/// The method of Douglas and Peucker. `accepts(first, last, deviation)` says whether one chord may
/// replace the points between two indices, of which the farthest lies `deviation` from it.
Polyline simplified(const Polyline& line, const std::function<bool(int, int, double)>& accepts);

/// Links along mesh edges without their staircase, with the lengths and costs that they then have.
/// No chord leaves the land, meets an obstacle or costs much more than the piece it replaces.
/// Links in an explicit graph stay as they are.
LinkNetwork straightened(const Network& network, LinkNetwork links);

/// Straightened if the view is.
LinkNetwork inView(NetworkView view, const Network& network, LinkNetwork links);

} // namespace physarum
