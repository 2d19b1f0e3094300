#pragma once

#include "io/import/formats/osm_file.h"
#include "io/import/formats/reader.h"

namespace physarum::importing {

/// Fills `table` with the elements that suit the source's role and meet its filter, in whatever
/// order the file lists them. The columns are osm_id and then tags.
void readOsm(OsmFile file, const Source& source, const Reading& reading, Table& table,
             Journal& journal);

} // namespace physarum::importing
