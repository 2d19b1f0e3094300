#pragma once

#include "io/import/formats/gis_file.h"

namespace physarum::importing {

/// Fills `table` from the layer or sheet that `source` names, or else the one that suits its role.
/// If several do, that is an Error unless `takeFirst` is set.
void readLayer(const GisFile& file, const Source& source, bool takeFirst, Table& table,
               Journal& journal);

} // namespace physarum::importing
