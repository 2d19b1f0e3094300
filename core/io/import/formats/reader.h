#pragma once

#include "io/import/formats/table.h"
#include "io/import/journal.h"

namespace physarum::importing {

class GisFile;

struct Reading {
    /// The first of several layers that suit the role will do.
    bool firstLayer = false;
    /// Each row is to be a terminal, so a table far beyond that limit is not read to its end.
    bool allAreTerminals = false;
};

/// Reads a file of any format, which it tells by its content. A raster gives one row, whose shape
/// is its outline.
Table readTable(const Source& source, const Reading& reading, Journal& journal);

/// Opens the raster that readTable() found, to read its cells.
void openRaster(const Source& source, GisFile& file, Table& table, Journal& journal);

} // namespace physarum::importing
