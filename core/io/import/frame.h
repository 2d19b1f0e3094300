#pragma once

#include "io/gis/projection.h"
#include "io/import/job.h"
#include "scene/scene.h"

namespace physarum::importing {

/// The plane of a scene.
struct Frame {
    /// Empty if the scene is not on the globe.
    std::string crs;
    std::string unit;
    /// Its middle, as longitude and latitude.
    Point centre;
    /// It shows the whole globe, cut at the 180th meridian.
    bool world = false;
};

Frame frameOf(const Scene& scene);

/// A projection in which distances between these longitudes and latitudes are nearly true.
Frame frameAround(const std::vector<Point>& places, Job& job);

/// Takes a file's points into a frame, to the nearest millimetre.
class Placer {
public:
    Placer(const std::string& crs, const Frame& frame, std::string fileName);

    /// Throws an Error that names the file if the point has no place.
    Point operator()(Point point) const;
    std::vector<Point> operator()(std::vector<Point> points) const;
    /// With extra vertices in long sides, which bend on the way.
    std::vector<Point> curve(const std::vector<Point>& points, bool closed) const;

private:
    Projection projection_;
    std::string fileName_;
    /// Both 0 if points stay as they are.
    double stepsPerUnit_ = 0;
    double longestSide_ = 0;
};

} // namespace physarum::importing
