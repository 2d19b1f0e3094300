#pragma once

#include "scene/rasters.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace physarum {

/// A cost raster, made ready to price segments.
class CellCosts {
public:
    explicit CellCosts(const CostRaster& raster);

    /// The mean of the cells along a segment, which may be a point, with 1 outside the raster.
    /// It is 0 if the segment enters a barrier or, unless diagonals are joined, touches one.
    double meanAlong(const Segment& segment) const;

private:
    // These take coordinates in which the cells are unit squares from the origin.
    int cellAt(Point point) const;
    double costAt(Point point) const;
    bool touchesBarrier(Point point) const;
    double meanBetweenBarriers(const Segment& segment) const;
    double meanWithJoints(const Segment& segment) const;
    double meanInSealedCell(int cell, const Segment& piece) const;

    Grid grid_;
    Point cellsPerUnit_;
    std::vector<double> costs_;
    /// A bit for each corner of a cell that a thin barrier passes through: 1 at the lower left, 2
    /// at the lower right, then 4 and 8 above. Empty unless diagonals are joined.
    std::vector<std::uint8_t> seals_;
};

/// The lowest and the highest cost of the cells that can be built on, or zeros if there are none.
std::pair<double, double> costRange(const CostRaster& raster);

/// Makes a class of each value, at the same cost. Throws an Error unless they are a few whole
/// numbers.
void makeClasses(CostRaster& raster);

} // namespace physarum
