#include "scene/raster.h"

#include "scene/diagonals.h"
#include "scene/grid_walk.h"
#include "scene/limits.h"

#include <algorithm>
#include <map>

namespace physarum {
namespace {

/// In cells. What rounding puts this near a cell's side is on it.
constexpr double sideSlack = 1e-9;

/// So that the raster's own outline belongs to it.
Point pulledIn(Point point, const Grid& grid) {
    return {point.x + (point.x < grid.columns / 2.0 ? sideSlack : -sideSlack),
            point.y + (point.y < grid.rows / 2.0 ? sideSlack : -sideSlack)};
}

} // namespace

CellCosts::CellCosts(const CostRaster& raster)
    : grid_(raster.grid()), cellsPerUnit_{1 / grid_.cell.x, 1 / grid_.cell.y},
      costs_(cellCostsOf(raster)), seals_(raster.joinDiagonals ? costs_.size() : 0) {
    if (seals_.empty())
        return;
    for (int row = 1; row < grid_.rows; ++row)
        for (int column = 1; column < grid_.columns; ++column) {
            const auto joint = jointAt(costs_, grid_, column, row);
            if (!joint || !joint->barrier)
                continue;
            const int upper = row * grid_.columns + column;
            const int lower = upper - grid_.columns;
            seals_[joint->rising ? upper - 1 : upper] |= joint->rising ? 2U : 1U;
            seals_[joint->rising ? lower : lower - 1] |= joint->rising ? 4U : 8U;
        }
}

int CellCosts::cellAt(Point point) const {
    return point.x >= 0 && point.y >= 0 && point.x < grid_.columns && point.y < grid_.rows
               ? static_cast<int>(point.y) * grid_.columns + static_cast<int>(point.x)
               : -1;
}

double CellCosts::costAt(Point point) const {
    const int cell = cellAt(point);
    return cell < 0 ? 1 : costs_[cell];
}

bool CellCosts::touchesBarrier(Point point) const {
    for (const double x : {-sideSlack, sideSlack})
        for (const double y : {-sideSlack, sideSlack})
            if (costAt(point + Point{x, y}) == Box::far)
                return true;
    return false;
}

double CellCosts::meanBetweenBarriers(const Segment& segment) const {
    const auto [from, to] = segment;
    if (touchesBarrier(from))
        return 0;
    GridLines columns(from.x, to.x, grid_.columns);
    GridLines rows(from.y, to.y, grid_.rows);
    double sum = 0;
    for (double done = 0; done < 1;) {
        GridLines& first = columns.next() < rows.next() ? columns : rows;
        const double share = std::min(first.next(), 1.0);
        first.advance();
        const double cost = costAt(pulledIn(between(from, to, (done + share) / 2), grid_));
        if (cost == Box::far || touchesBarrier(between(from, to, share)))
            return 0;
        sum += (share - done) * cost;
        done = share;
    }
    return sum;
}

double CellCosts::meanInSealedCell(int cell, const Segment& piece) const {
    const int row = cell / grid_.columns;
    double mean = costs_[cell];
    for (int corner = 0; corner < 4; ++corner) {
        if ((seals_[cell] >> corner & 1) == 0)
            continue;
        const int right = corner % 2;
        const int up = corner / 2;
        const auto depth = [&](Point p) {
            return jointReach - std::abs(p.x - cell % grid_.columns - right) -
                   std::abs(p.y - row - up);
        };
        const double deeper = std::max(depth(piece.from), depth(piece.to));
        const double shallower = std::min(depth(piece.from), depth(piece.to));
        if (deeper <= sideSlack)
            continue;
        const double barrier =
            std::min(costs_[cell + 2 * right - 1], costs_[cell + (2 * up - 1) * grid_.columns]);
        mean += (barrier - costs_[cell]) * (shallower >= 0 ? 1 : deeper / (deeper - shallower));
    }
    return mean;
}

double CellCosts::meanWithJoints(const Segment& segment) const {
    const auto at = [&](double share) { return between(segment.from, segment.to, share); };
    double sum = 0;
    forGridPieces(segment, grid_.columns, grid_.rows, [&](double start, double end) {
        const int cell = cellAt(pulledIn(at((start + end) / 2), grid_));
        sum += (end - start) * (cell < 0            ? 1
                                : seals_[cell] == 0 ? costs_[cell]
                                                    : meanInSealedCell(cell, {at(start), at(end)}));
    });
    return sum < Box::far ? sum : 0;
}

double CellCosts::meanAlong(const Segment& segment) const {
    if (costs_.empty())
        return 1;
    const auto inCells = [&](Point p) {
        return Point{(p.x - grid_.origin.x) * cellsPerUnit_.x,
                     (p.y - grid_.origin.y) * cellsPerUnit_.y};
    };
    const Segment walk{inCells(segment.from), inCells(segment.to)};
    return seals_.empty() ? meanBetweenBarriers(walk) : meanWithJoints(walk);
}

std::pair<double, double> costRange(const CostRaster& raster) {
    double lowest = Box::far;
    double highest = 0;
    const auto take = [&](double cost) {
        lowest = cost > 0 ? std::min(lowest, cost) : lowest;
        highest = std::max(highest, cost);
    };
    if (raster.classes.empty())
        std::for_each(raster.cells.begin(), raster.cells.end(), take);
    for (const CoverClass& cover : raster.classes)
        take(cover.cost);
    return {std::min(lowest, highest), highest};
}

void makeClasses(CostRaster& raster) {
    std::map<double, double> numbers;
    for (const double cell : raster.cells)
        if (cell != 0 && numbers.try_emplace(cell).second &&
            (cell != std::floor(cell) || cell > 2e9 || numbers.size() > limits::coverClasses))
            fail("the raster's values are no codes of classes, which are at most ",
                 groupedText(limits::coverClasses), " whole numbers");
    for (auto& [code, number] : numbers) {
        raster.classes.push_back({.code = static_cast<int>(code), .cost = code});
        number = static_cast<double>(raster.classes.size());
    }
    for (double& cell : raster.cells)
        cell = cell == 0 ? 0 : numbers[cell];
}

} // namespace physarum
