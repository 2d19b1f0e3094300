#pragma once

#include "io/import/formats/quota.h"
#include "io/import/journal.h"

namespace physarum::importing {

class GisFile;

struct Reading {
    /// The first of several layers that suit the role will do.
    bool firstLayer = false;
    /// The source's filter need not leave a row.
    bool mayKeepNone = false;
    /// Ends the reading of a layer that passes a limit.
    Quota quota;
};

/// Reads a file of any format, which it tells by its content. A raster gives one row, whose shape
/// is its outline.
Table readTable(const Source& source, const Reading& reading, Journal& journal);

/// Opens the raster that readTable() found, to read its cells.
void openRaster(const Source& source, GisFile& file, Table& table, Journal& journal);

} // namespace physarum::importing
