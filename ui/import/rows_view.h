#pragma once

#include "io/import/inspection.h"

#include <QTableWidget>

namespace physarum {

/// The first rows of a file, with the columns that are used marked.
class RowsView : public QTableWidget {
public:
    RowsView();

    void showRows(const Inspection& found);
};

} // namespace physarum
