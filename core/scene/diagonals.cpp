#include "scene/diagonals.h"

namespace physarum {
namespace {

/// Cells that differ less than this are not told apart.
constexpr double lineContrast = 2;

/// The eight by eight cells around a corner at which two dear cells and two cheap ones meet.
class Surroundings {
public:
    Surroundings(const std::vector<double>& costs, const Grid& grid, int column, int row,
                 double dear, double cheap)
        : costs_(costs), grid_(grid), column_(column), row_(row), dear_(dear), cheap_(cheap) {}

    bool showABarrier(bool rising) const {
        const int thinOfPair =
            (isThin(0, rising ? 0 : -1) ? 1 : 0) + (isThin(-1, rising ? -1 : 0) ? 1 : 0);
        if (thinOfPair == 0 || !goesOn(rising, 1) || !goesOn(rising, -1))
            return false;
        int dear = 0;
        int thin = 0;
        int thinNearby = 0;
        int cells = 0;
        bool plain = true;
        for (int y = -4; y < 4; ++y)
            for (int x = -4; x < 4; ++x) {
                const double cost = costAt(x, y);
                cells += cost > 0 ? 1 : 0;
                plain = plain && (cost == 0 || cost == dear_ || cost == Box::far ||
                                  (cost <= lineContrast * cheap_ && cost >= cheap_ / lineContrast));
                dear += isDear(x, y) ? 1 : 0;
                if (isThin(x, y)) {
                    ++thin;
                    thinNearby += std::max({x, y, -1 - x, -1 - y}) < 2 ? 1 : 0;
                }
            }
        // A line has eight cells here, or up to eleven where it turns. Where it meets another, or
        // a lake, it can be told from chance only on ground that is otherwise plain.
        const bool lone = thinOfPair == 2 && dear <= 11;
        return (dear >= 7 || cells < 64) && 2 * dear < cells && thinNearby <= 6 &&
               (lone || (plain && thin <= 14));
    }

private:
    /// 0 outside the raster.
    double costAt(int right, int up) const {
        const int x = column_ + right;
        const int y = row_ + up;
        return x < 0 || y < 0 || x >= grid_.columns || y >= grid_.rows
                   ? 0
                   : costs_[y * grid_.columns + x];
    }
    bool isDear(int x, int y) const { return costAt(x, y) >= dear_ / lineContrast; }

    /// Dear, but in no block of two by two dear cells.
    bool isThin(int x, int y) const {
        if (!isDear(x, y))
            return false;
        for (const int right : {-1, 1})
            for (const int up : {-1, 1})
                if (isDear(x + right, y) && isDear(x, y + up) && isDear(x + right, y + up))
                    return false;
        return true;
    }

    /// A line goes on beyond each cell of the pair, or leaves the raster. Two specks do not.
    bool goesOn(bool rising, int side) const {
        for (int y = -2; y < 2; ++y)
            for (int x = -2; x < 2; ++x) {
                const int along = (2 * x + 1) * (rising ? 1 : -1) + 2 * y + 1;
                if (std::max({x, y, -1 - x, -1 - y}) == 1 && along * side > 0 &&
                    (isDear(x, y) || costAt(x, y) == 0))
                    return true;
            }
        return false;
    }

    const std::vector<double>& costs_;
    const Grid& grid_;
    int column_;
    int row_;
    double dear_;
    double cheap_;
};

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
            return Surroundings(costs, grid, column, row, costs[dear], costs[cheap])
                           .showABarrier(rising)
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
