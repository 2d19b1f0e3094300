#pragma once

#include "physarum/problem.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace physarum {

/// Longitude and latitude on WGS 84. A CRS is an EPSG code, a PROJ string or WKT, and in every
/// CRS x is the longitude or the easting.
inline constexpr const char* lonLatCrs = "EPSG:4326";

/// Throws an Error if `crs` names no CRS, and never reads a file or a URL to find out.
OGRSpatialReference spatialReference(const std::string& crs);

/// The CRS as text: its code if it has one, else WKT.
std::string crsText(const OGRSpatialReference& reference);

struct CrsFacts {
    /// Fit to show.
    std::string name;
    bool geographic = false;
    /// 0 in a geographic CRS.
    double metresPerUnit = 0;
};
CrsFacts describeCrs(const std::string& crs);
/// False without a CRS.
bool isGeographic(const std::string& crs);
/// Longitude and latitude, or no CRS if `crs` is none: the plane then stands in for the globe.
std::string degreesFor(const std::string& crs);

/// Takes points from one CRS to another. Use each on one thread only.
class Projection {
public:
    /// Changes nothing if the two are equal. Throws an Error if there is no way between them.
    Projection(const std::string& fromCrs, const std::string& toCrs);
    ~Projection();
    Projection(const Projection&) = delete;
    Projection& operator=(const Projection&) = delete;

    /// Empty for a point that has no place in one of the two.
    std::optional<Point> tryPoint(Point point) const;
    /// Leaves such points out.
    std::vector<Point> placeable(const std::vector<Point>& points) const;
    /// These throw an Error for such a point.
    Point operator()(Point point) const;
    std::vector<Point> operator()(std::vector<Point> points) const;

private:
    std::unique_ptr<OGRCoordinateTransformation> transformation_;
};

} // namespace physarum
