#pragma once

#include "scene/scene.h"

namespace physarum {

/// The mean of the cells along a segment, which may be a point, with 1 outside the raster.
/// It is 0 if the segment so much as touches a cell of 0.
double meanAlong(const CostRaster& raster, const Segment& segment);

/// The lowest and the highest cost of the cells that can be built on. The raster must have cells.
std::pair<double, double> costRange(const CostRaster& raster);

} // namespace physarum
