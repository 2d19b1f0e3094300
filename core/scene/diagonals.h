#pragma once

#include "scene/rasters.h"

#include <array>
#include <numbers>
#include <optional>

namespace physarum {

/// Two cells that touch at a corner are joined by a diamond around it, which reaches this far
/// along each axis, in cells. That makes the joint one cell wide.
inline constexpr double jointReach = std::numbers::sqrt2 / 2;

/// Where two dear cells and two cheap ones meet crosswise, either pair could be a line. The dear
/// pair is one if dear cells are few around it: the sparse-pixels rule (Kopf and Lischinski 2011).
struct Joint {
    /// The cheaper of the two cells of a barrier, or the dearer of the two of a passage.
    int cell = 0;
    bool barrier = false;
    /// The pair runs from the lower left to the upper right.
    bool rising = false;
};

/// The costs of a raster's cells, with infinity for those that cannot be built on.
std::vector<double> cellCostsOf(const CostRaster& raster);

/// At the lower left corner of a cell.
std::optional<Joint> jointAt(const std::vector<double>& costs, const Grid& grid, int column,
                             int row);

/// The cell that a point, given in cells, belongs to once every joint is filled in.
int cellWithJointsAt(const std::vector<double>& costs, const Grid& grid, Point point);

} // namespace physarum
