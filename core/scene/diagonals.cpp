#include "scene/diagonals.h"

namespace physarum {
namespace {

/// A line has four cells among the sixteen around a corner, or five where it turns.
constexpr int mostOfALine = 5;
/// Cells that differ less than this are not told apart.
constexpr double lineContrast = 2;

bool isThinBarrier(const std::vector<double>& costs, const Grid& grid, int column, int row,
                   bool rising, double threshold) {
    int dear = 0;
    // A line goes on beyond both of the two cells, or leaves the raster. Two specks do not.
    std::array goesOn{false, false};
    for (int up = -2; up < 2; ++up)
        for (int right = -2; right < 2; ++right) {
            const int x = column + right;
            const int y = row + up;
            const bool outside = x < 0 || y < 0 || x >= grid.columns || y >= grid.rows;
            const bool isDear = !outside && costs[y * grid.columns + x] >= threshold;
            dear += isDear ? 1 : 0;
            const int along = (2 * right + 1) * (rising ? 1 : -1) + 2 * up + 1;
            const bool onRim = up == -2 || up == 1 || right == -2 || right == 1;
            if (onRim && along != 0 && (isDear || outside))
                goesOn.at(along > 0 ? 1 : 0) = true;
        }
    return dear <= mostOfALine && goesOn[0] && goesOn[1];
}

} // namespace

std::vector<double> cellCostsOf(const CostRaster& raster) {
    std::vector<double> costs;
    costs.reserve(raster.cells.size());
    for (const double cell : raster.cells) {
        const double cost = raster.costOf(cell);
        costs.push_back(cost > 0 ? cost : Box::far);
    }
    return costs;
}

std::optional<Joint> jointAt(const std::vector<double>& costs, const Grid& grid, int column,
                             int row) {
    if (column < 1 || row < 1 || column >= grid.columns || row >= grid.rows)
        return std::nullopt;
    const int upper = row * grid.columns + column;
    const int lower = upper - grid.columns;
    const auto byCost = [&](int a, int b) {
        return costs[a] <= costs[b] ? std::pair(a, b) : std::pair(b, a);
    };
    const std::array pairs{byCost(upper - 1, lower), byCost(lower - 1, upper)};
    for (const bool rising : {false, true}) {
        const int dear = pairs.at(rising ? 1 : 0).first;
        const int cheap = pairs.at(rising ? 0 : 1).second;
        if (costs[dear] > lineContrast * costs[cheap])
            return isThinBarrier(costs, grid, column, row, rising, costs[dear] / lineContrast)
                       ? Joint{dear, true, rising}
                       : Joint{cheap, false, !rising};
    }
    return std::nullopt;
}

int cellWithJointsAt(const std::vector<double>& costs, const Grid& grid, Point point) {
    const int column = std::clamp(static_cast<int>(point.x), 0, grid.columns - 1);
    const int row = std::clamp(static_cast<int>(point.y), 0, grid.rows - 1);
    for (const int up : {0, 1})
        for (const int right : {0, 1})
            if (std::abs(point.x - column - right) + std::abs(point.y - row - up) < jointReach)
                if (const auto joint = jointAt(costs, grid, column + right, row + up);
                    joint && joint->rising != (up == right))
                    return joint->cell;
    return row * grid.columns + column;
}

} // namespace physarum
