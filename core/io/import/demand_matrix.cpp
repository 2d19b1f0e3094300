#include "io/import/demand_matrix.h"

#include "io/import/directory.h"
#include "io/import/formats/column_words.h"
#include "io/import/formats/numbers.h"
#include "io/import/formats/text.h"
#include "scene/limits.h"

#include <functional>
#include <set>

namespace physarum::importing {

MatrixLabels::MatrixLabels(const Table& table)
    : destinations(table.header.empty() ? table.cells.row(0) : table.header),
      firstRow(table.header.empty() ? 1 : 0) {
    int widest = 0;
    bool firstIsOrigin = false;
    for (int row = firstRow; row < table.rows() && !destinations.empty(); ++row) {
        widest = std::max(widest, table.cells.width(row));
        firstIsOrigin |= table.cells.at(row, 0) == destinations.front();
    }
    if (destinations.empty() ||
        (!destinations.front().empty() && (widest > std::ssize(destinations) || firstIsOrigin)))
        return;
    corner = destinations.front();
    destinations.erase(destinations.begin());
}

bool looksLikeMatrix(const Table& table) {
    if (table.format == Format::Tntp || table.rows() > 2 * limits::terminals)
        return false;
    const MatrixLabels labels(table);
    std::set<std::string> origins;
    bool amounts = true;
    int widest = 0;
    for (int row = labels.firstRow; row < table.rows(); ++row) {
        origins.insert(folded(plainId(table.cells.at(row, 0))));
        amounts &= isMissing(table.cells.at(row, 1)) || isNumber(table.cells.at(row, 1));
        widest = std::max(widest, table.cells.width(row));
    }
    const auto count =
        std::count_if(labels.destinations.begin(), labels.destinations.end(), std::not_fn(isTotal));
    const auto shared =
        std::count_if(labels.destinations.begin(), labels.destinations.end(),
                      [&](const auto& label) { return origins.contains(folded(plainId(label))); });
    const bool blankCorner =
        table.header.empty() ? table.cells.at(0, 0).empty() : table.header[0].empty();
    if (table.header.empty() && !blankCorner && widest <= 3 && table.cells.width(0) == 3 &&
        isNumber(table.cells.at(0, 2)) && isNumber(table.cells.at(0, 0)))
        return false;
    // Origins and destinations may differ, but then only the blank corner gives the matrix away.
    return count >= 2 && (2 * shared > count || (blankCorner && amounts && !origins.contains("0") &&
                                                 !origins.contains("1")));
}

} // namespace physarum::importing
