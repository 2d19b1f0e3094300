#pragma once

#include "io/import/formats/table.h"
#include "io/import/journal.h"

namespace physarum::importing {

/// Fills `table` with a row for each edge, and `table.nodes` with one for each node. The columns
/// are source and target, or id, and then one for each `attr.name`. `text` is UTF-8.
void readGraphml(const QByteArray& text, Table& table, Journal& journal);

} // namespace physarum::importing
