#pragma once

#include "io/import/formats/journal.h"
#include "io/import/formats/table.h"

namespace physarum::importing {

/// Keeps the rows that meet a condition in GDAL's SQL.
void filterRows(Table& table, const std::string& condition, Journal& journal);

} // namespace physarum::importing
