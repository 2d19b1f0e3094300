#pragma once

#include "scene/surface.h"

#include <vector>

namespace physarum {

/// The stretches of a line that cross water. None unless water may be crossed.
std::vector<Polyline> crossingsOf(const Surface& surface, const Polyline& line);

/// The ups and downs of a line, as they are priced: a crossing of water has no grade.
struct Profile {
    /// The distance along the line, and the height there in the unit of the heights.
    Polyline points;
    /// Uphill or downhill, as rise over run.
    double steepestGrade = 0;
    /// The distance along the line at which that is.
    double steepestAt = 0;
    double climb = 0;
    double descent = 0;
};

/// It has no points where there are no heights.
Profile profileOf(const Surface& surface, const Polyline& line);

} // namespace physarum
