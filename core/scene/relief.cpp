#include "scene/relief.h"

namespace physarum {

std::optional<double> heightAt(const Elevation& elevation, Point point) {
    const Grid& grid = elevation.grid;
    const Point at = grid.inCells(point);
    constexpr double slack = 1e-3;
    if (elevation.empty() || !(at.x >= -slack && at.y >= -slack && at.x <= grid.columns + slack &&
                               at.y <= grid.rows + slack))
        return std::nullopt;
    // The outer half of a cell on the rim goes on at the slope before it.
    const int column = std::clamp(static_cast<int>(at.x - 0.5), 0, std::max(grid.columns - 2, 0));
    const int row = std::clamp(static_cast<int>(at.y - 0.5), 0, std::max(grid.rows - 2, 0));
    const double* lower = &(*elevation.heights)[row * grid.columns + column];
    const double* upper = grid.rows > 1 ? lower + grid.columns : lower;
    const int right = grid.columns > 1 ? 1 : 0;
    if (std::min({lower[0], lower[right], upper[0], upper[right]}) == Elevation::unknown)
        return std::nullopt;
    const double across = at.x - 0.5 - column;
    const double below = lower[0] + across * (lower[right] - lower[0]);
    const double above = upper[0] + across * (upper[right] - upper[0]);
    return below + (at.y - 0.5 - row) * (above - below);
}

std::pair<double, double> sharesWithin(const Segment& segment, const Box& box) {
    double first = 0;
    double last = 1;
    if (box.contains(segment.from) && box.contains(segment.to))
        return {first, last};
    for (const auto axis : {&Point::x, &Point::y}) {
        const double from = segment.from.*axis;
        const double change = segment.to.*axis - from;
        if (change == 0) {
            if (from < box.low.*axis || from > box.high.*axis)
                return {1, 0};
            continue;
        }
        const double low = (box.low.*axis - from) / change;
        const double high = (box.high.*axis - from) / change;
        first = std::max(first, std::min(low, high));
        last = std::min(last, std::max(low, high));
    }
    return {first, last};
}

} // namespace physarum
