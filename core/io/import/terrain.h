#pragma once

#include "io/import/assembly.h"
#include "io/import/input.h"

namespace physarum::importing {

/// Resamples a raster over the scene's land, in place of the one that the scene had.
void addRaster(Assembly& assembly, const Input& input, Journal& journal);

void addExistingLines(Assembly& assembly, const Input& input, double factor, Journal& journal);

} // namespace physarum::importing
