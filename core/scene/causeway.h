#pragma once

#include "scene/ground.h"

#include <functional>

namespace physarum {

/// A way over land from `start` to a point that `arrived` accepts, by steps of an eighth of
/// `spacing` and no farther than `reach` from it. Returns the bends and the end, or nothing.
Polyline causeway(const Ground& ground, Point start, double spacing, double reach,
                  const std::function<bool(Point)>& arrived);

} // namespace physarum
