#include "scene/raster.h"

#include <algorithm>

namespace physarum {
namespace {

/// In cells. What rounding puts this near a cell's side is on it.
constexpr double sideSlack = 1e-9;

/// A raster in coordinates in which its cells are unit squares from the origin.
struct Cells {
    const CostRaster& raster;
    int rows = raster.rows();

    double at(double x, double y) const {
        if (!(x >= 0 && y >= 0 && x < raster.columns && y < rows))
            return 1;
        return raster.cells[static_cast<std::size_t>(y) * raster.columns + static_cast<int>(x)];
    }

    bool blocks(Point p) const {
        return at(p.x - sideSlack, p.y - sideSlack) == 0 ||
               at(p.x + sideSlack, p.y - sideSlack) == 0 ||
               at(p.x - sideSlack, p.y + sideSlack) == 0 ||
               at(p.x + sideSlack, p.y + sideSlack) == 0;
    }

    /// The raster's own outline belongs to it.
    double valueAt(Point p) const {
        const auto pulledIn = [](double value, int count) {
            return value + (value < count / 2.0 ? sideSlack : -sideSlack);
        };
        return at(pulledIn(p.x, raster.columns), pulledIn(p.y, rows));
    }
};

/// Steps through the shares of a segment at which it meets the lines 0 to `count` of one axis.
class Crossings {
public:
    Crossings(double from, double to, int count)
        : from_(from), change_(to - from), count_(count),
          line_(to > from ? std::max(std::floor(from) + 1, 0.0)
                          : std::min<double>(std::ceil(from) - 1, count)) {}

    double next() const {
        return change_ != 0 && line_ >= 0 && line_ <= count_ ? (line_ - from_) / change_ : 1;
    }
    void advance() { line_ += change_ > 0 ? 1 : -1; }

private:
    double from_;
    double change_;
    int count_;
    double line_;
};

} // namespace

double meanAlong(const CostRaster& raster, const Segment& segment) {
    if (raster.empty())
        return 1;
    const Cells cells{raster};
    const Point from = (segment.from - raster.origin) * (1 / raster.cellSize);
    const Point to = (segment.to - raster.origin) * (1 / raster.cellSize);
    if (cells.blocks(from))
        return 0;
    Crossings columns(from.x, to.x, raster.columns);
    Crossings rows(from.y, to.y, cells.rows);
    double sum = 0;
    for (double done = 0; done < 1;) {
        Crossings& first = columns.next() < rows.next() ? columns : rows;
        const double share = std::min(first.next(), 1.0);
        first.advance();
        if (cells.blocks(between(from, to, share)))
            return 0;
        sum += (share - done) * cells.valueAt(between(from, to, (done + share) / 2));
        done = share;
    }
    return sum;
}

std::pair<double, double> costRange(const CostRaster& raster) {
    const double highest = *std::max_element(raster.cells.begin(), raster.cells.end());
    double lowest = highest;
    for (const double cost : raster.cells)
        lowest = cost > 0 ? std::min(lowest, cost) : lowest;
    return {lowest, highest};
}

} // namespace physarum
