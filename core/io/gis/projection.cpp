#include "io/gis/projection.h"

#include "base/message.h"
#include "io/gis/gdal_scope.h"

#include <ogr_spatialref.h>

#include <array>
#include <cmath>

namespace physarum {

OGRSpatialReference spatialReference(const std::string& crs) {
    const GdalScope gdal;
    OGRSpatialReference reference;
    const bool bareCode = !crs.empty() && crs.find_first_not_of("0123456789") == crs.npos;
    if (reference.SetFromUserInput(((bareCode ? "EPSG:" : "") + crs).c_str(),
                                   OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE)
        fail("\"", crs, "\" is not a known coordinate system: give a code such as EPSG:4326, ",
             "or a PROJ string");
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

std::string crsText(const OGRSpatialReference& reference) {
    const GdalScope gdal;
    const char* authority = reference.GetAuthorityName(nullptr);
    const char* code = reference.GetAuthorityCode(nullptr);
    if (authority && code && std::string_view(authority) == "EPSG")
        return message("EPSG:", code);
    char* wkt = nullptr;
    const std::array<const char*, 2> options{"FORMAT=WKT2", nullptr};
    reference.exportToWkt(&wkt, options.data());
    std::string text = wkt ? wkt : "";
    CPLFree(wkt);
    return text;
}

CrsFacts describeCrs(const std::string& crs) {
    const GdalScope gdal;
    const OGRSpatialReference reference = spatialReference(crs);
    const char* name = reference.GetName();
    const bool geographic = reference.IsGeographic() != 0;
    return {.name = name && std::string_view(name) != "unknown" ? name : crs,
            .geographic = geographic,
            .metresPerUnit = geographic ? 0 : reference.GetLinearUnits()};
}

bool isGeographic(const std::string& crs) {
    return !crs.empty() && describeCrs(crs).geographic;
}

std::string degreesFor(const std::string& crs) {
    return crs.empty() ? crs : lonLatCrs;
}

Projection::Projection(const std::string& fromCrs, const std::string& toCrs) {
    if (fromCrs == toCrs)
        return;
    const GdalScope gdal;
    const OGRSpatialReference from = spatialReference(fromCrs);
    const OGRSpatialReference to = spatialReference(toCrs);
    transformation_.reset(OGRCreateCoordinateTransformation(&from, &to));
    if (!transformation_)
        fail("there is no way to convert coordinates from ", describeCrs(fromCrs).name, " to ",
             describeCrs(toCrs).name);
    transformation_->SetEmitErrors(false);
}

Projection::~Projection() = default;

std::optional<Point> Projection::tryPoint(Point point) const {
    if (!transformation_)
        return point;
    const GdalScope gdal;
    if (!transformation_->Transform(1, &point.x, &point.y) || !std::isfinite(point.x + point.y))
        return std::nullopt;
    return point;
}

std::vector<Point> Projection::placeable(const std::vector<Point>& points) const {
    std::vector<Point> placed;
    for (const Point point : points)
        if (const auto result = tryPoint(point))
            placed.push_back(*result);
    return placed;
}

Point Projection::operator()(Point point) const {
    if (const auto result = tryPoint(point))
        return *result;
    fail("the point (", point.x, ", ", point.y, ") lies outside its coordinate system");
}

std::vector<Point> Projection::operator()(std::vector<Point> points) const {
    for (Point& point : points)
        point = (*this)(point);
    return points;
}

} // namespace physarum
