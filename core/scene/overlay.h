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

/// The part of valid polygons that lies in a box.
std::vector<Polygon> clippedTo(const std::vector<Polygon>& polygons, const Box& box);

/// The area of the part of valid polygons that lies in a box.
double areaWithin(const std::vector<Polygon>& polygons, const Box& box);

/// The least convex polygon around some others, or nothing if there are none.
std::vector<Polygon> convexHull(const std::vector<Polygon>& polygons);

/// What two boxes share.
inline Box overlap(const Box& a, const Box& b) {
    return a.meets(b) ? Box{{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
                            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}}
                      : Box{};
}

inline Ring outlineOf(const Box& box) {
    return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

/// What lies within `halfWidth` of a line, with flat ends.
std::vector<Polygon> stripAlong(const Polyline& line, double halfWidth);

} // namespace physarum
