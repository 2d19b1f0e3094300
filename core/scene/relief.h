#pragma once

#include "scene/grid_walk.h"
#include "scene/rasters.h"

#include <optional>

namespace physarum {

/// What a stretch of this grade costs, as a multiple of a level one (Llobera and Sluckin 2007).
inline double gradeFactor(double grade, double criticalGrade) {
    return 1 + (grade / criticalGrade) * (grade / criticalGrade);
}

/// In the unit of the heights, by bilinear interpolation between the centres of the cells.
std::optional<double> heightAt(const Elevation& elevation, Point point);

/// The shares of a segment between which it lies in a box. The first is the larger if it misses.
std::pair<double, double> sharesWithin(const Segment& segment, const Box& box);

/// Cuts a segment where it passes a row or a column of cell centres, and calls `visit` with the
/// two shares that bound each piece and the grade between them.
template <class Visit>
void forSlopes(const Elevation& elevation, const Segment& segment, Visit visit) {
    const Grid& grid = elevation.grid;
    const double length = distance(segment.from, segment.to);
    const std::pair inside = sharesWithin(segment, grid.bounds().grown(1e-7 * grid.cell.x));
    const double first = inside.first;
    const double last = inside.second;
    if (length == 0 || first >= last)
        return visit(0.0, 1.0, 0.0);
    const auto at = [&](double share) { return between(segment.from, segment.to, share); };
    const auto fromCentres = [&](double share) {
        return grid.inCells(at(share)) - Point{0.5, 0.5};
    };
    if (first > 0)
        visit(0.0, first, 0.0);
    std::optional<double> before = heightAt(elevation, at(first));
    forGridPieces({fromCentres(first), fromCentres(last)}, grid.columns - 1, grid.rows - 1,
                  [&](double from, double to) {
                      const double start = first + from * (last - first);
                      const double end = first + to * (last - first);
                      const std::optional<double> after = heightAt(elevation, at(end));
                      // Over less than this, a rise is only the rounding of the heights.
                      const double run = std::max((end - start) * length, 1e-6 * grid.cell.x);
                      visit(start, end,
                            before && after ? (*after - *before) * elevation.scale / run : 0.0);
                      before = after;
                  });
    if (last < 1)
        visit(last, 1.0, 0.0);
}

} // namespace physarum
