#pragma once

#include "scene/geometry.h"

#include <optional>
#include <vector>

namespace physarum {

/// Valid polygons that cover what an invalid one encloses. Nothing if it is valid as it is.
std::optional<std::vector<Polygon>> repaired(const Polygon& polygon);

/// The union of valid polygons, as disjoint ones.
std::vector<Polygon> dissolved(const std::vector<Polygon>& polygons);

/// The area that `polygons` cover and `removed` do not. All must be valid.
double areaLess(const std::vector<Polygon>& polygons, const std::vector<Polygon>& removed);

/// What lies within `halfWidth` of a line, with flat ends.
std::vector<Polygon> stripAlong(const Polyline& line, double halfWidth);

} // namespace physarum
