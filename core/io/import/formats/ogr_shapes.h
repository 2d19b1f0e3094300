#pragma once

#include "io/import/formats/journal.h"
#include "io/import/formats/table.h"

class OGRGeometry;

namespace physarum::importing {

/// Drops heights, and turns curves into lines and rings into open ones.
void addGeometry(const OGRGeometry& geometry, RowShape& shape);

/// Gives the rows of a table the shapes in its column of WKT, if it has one.
void readWktColumn(Table& table, const Journal& journal);

} // namespace physarum::importing
