#pragma once

#include "io/import/formats/table.h"

namespace physarum::importing {

/// A table read as origins down the side and destinations along the top.
struct MatrixLabels {
    explicit MatrixLabels(const Table& table);

    /// The first is over the second column. There may be no cell above the origins.
    std::vector<std::string> destinations;
    /// The text of that cell.
    std::string corner;
    int firstRow = 0;
};

bool looksLikeMatrix(const Table& table);

} // namespace physarum::importing
