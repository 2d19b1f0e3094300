#pragma once

#include "io/json_field.h"
#include "io/json_text.h"

namespace physarum {

// The keys `raster` and `elevation` of a scene file.

CostRaster readCostRaster(const JsonField& field);
Elevation readElevation(const JsonField& field);

Json costRasterJson(const CostRaster& raster);
Json elevationJson(const Elevation& elevation);

} // namespace physarum
