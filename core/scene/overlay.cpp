#include "scene/overlay.h"

#include "scene/geos.h"

namespace physarum {

std::optional<std::vector<Polygon>> repaired(const Polygon& polygon) {
    const Geos geos;
    const auto geometry = geos.from(polygon);
    if (GEOSisValid_r(geos.context, geometry.get()) == 1)
        return std::nullopt;
    // By structure, a loop that a freehand outline makes inside itself is filled, not cut out.
    GEOSMakeValidParams* method = GEOSMakeValidParams_create_r(geos.context);
    GEOSMakeValidParams_setMethod_r(geos.context, method, GEOS_MAKE_VALID_STRUCTURE);
    GEOSGeometry* valid = GEOSMakeValidWithParams_r(geos.context, geometry.get(), method);
    GEOSMakeValidParams_destroy_r(geos.context, method);
    return geos.polygonsOf(geos.own(valid));
}

std::vector<Polygon> dissolved(const std::vector<Polygon>& polygons) {
    const Geos geos;
    return geos.polygonsOf(geos.unionOf(polygons));
}

double areaLess(const std::vector<Polygon>& polygons, const std::vector<Polygon>& removed) {
    const Geos geos;
    const auto rest = geos.own(
        GEOSDifference_r(geos.context, geos.unionOf(polygons).get(), geos.unionOf(removed).get()));
    double area = 0;
    GEOSArea_r(geos.context, rest.get(), &area);
    return area;
}

std::vector<Polygon> clippedTo(const std::vector<Polygon>& polygons, const Box& box) {
    const Geos geos;
    return geos.polygonsOf(geos.own(GEOSIntersection_r(geos.context, geos.unionOf(polygons).get(),
                                                       geos.from({outlineOf(box)}).get())));
}

double areaWithin(const std::vector<Polygon>& polygons, const Box& box) {
    return areaLess(clippedTo(polygons, box), {});
}

std::vector<Polygon> convexHull(const std::vector<Polygon>& polygons) {
    Polyline corners;
    for (const Polygon& polygon : polygons)
        corners.insert(corners.end(), polygon.front().begin(), polygon.front().end());
    if (corners.empty())
        return {};
    const Geos geos;
    return geos.polygonsOf(
        geos.own(GEOSConvexHull_r(geos.context, geos.lineThrough(corners).get())));
}

std::vector<Polygon> stripAlong(const Polyline& line, double halfWidth) {
    const Geos geos;
    return geos.polygonsOf(
        geos.own(GEOSBufferWithStyle_r(geos.context, geos.lineThrough(line).get(), halfWidth, 2,
                                       GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_ROUND, 0)));
}

} // namespace physarum
