#pragma once

#include "io/import/census/pieces.h"
#include "io/import/formats/quota.h"

namespace physarum::importing {

/// Judges a number by its digits alone.
bool isAboveZero(std::string_view amount);

// The readers of these formats are too slow to refuse a large file at once, and some read it only
// whole. These functions look just for what counts towards a limit, pass over whatever they do not
// understand, and return as soon as the quota is passed.

/// GeoJSON and its relatives.
void skimJson(Pieces& pieces, Quota& quota);
void skimTntp(Pieces& pieces, Role role, Quota& quota);
void skimKml(Pieces& pieces, Quota& quota);
void skimGraphml(Pieces& pieces, Quota& quota);
/// These count the nodes of highways.
void skimOsm(Pieces& pieces, Quota& quota);
void skimPbf(const std::string& path, Quota& quota, const Journal& journal);
/// `archive` is GDAL's path for the inside of an .xlsx or .ods file.
void skimWorkbook(const std::string& archive, const Source& source, Quota& quota,
                  const Journal& journal);

} // namespace physarum::importing
