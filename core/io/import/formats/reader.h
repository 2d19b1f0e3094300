#pragma once

#include "io/import/formats/table.h"
#include "io/import/job.h"

namespace physarum::importing {

class GisFile;

/// Reads a file of any format, which it tells by its content. A raster gives one row, whose shape
/// is its outline. With `takeFirst`, the first of several layers that suit the role will do.
Table readTable(const Source& source, Job& job, bool takeFirst = false);

/// Opens the raster that readTable() found, to read its cells.
void openRaster(const Source& source, GisFile& file, Table& table, Job& job);

} // namespace physarum::importing
