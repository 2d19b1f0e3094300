#include "import/rows_view.h"

#include "import/wording.h"
#include "widgets/labels.h"

#include <QHeaderView>

namespace physarum {

RowsView::RowsView() {
    describe(this, "First rows",
             "The start of the file as it was read. The columns that are used stand out");
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setMaximumSectionSize(240);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void RowsView::showRows(const Inspection& found) {
    clear();
    setColumnCount(static_cast<int>(found.columnNames.size()));
    setRowCount(found.columnNames.empty() ? 0 : static_cast<int>(found.firstRows.size()));
    QColor tint = palette().highlight().color();
    tint.setAlpha(40);
    for (int column = 0; column < columnCount(); ++column) {
        QStringList meanings;
        for (const auto& [meaning, used] : found.columns)
            if (used == column)
                meanings.append(titleOf(meaning));
        const QString name = QString::fromStdString(found.columnNames[column]);
        const bool explained =
            meanings.isEmpty() || meanings.join("").compare(name, Qt::CaseInsensitive) == 0;
        setHorizontalHeaderItem(
            column, new QTableWidgetItem(explained ? name : name + " → " + meanings.join(", ")));
        for (int row = 0; row < rowCount(); ++row) {
            const std::vector<std::string>& cells = found.firstRows[row];
            auto* item = new QTableWidgetItem(
                column < std::ssize(cells) ? QString::fromStdString(cells[column]).left(200) : "");
            if (!meanings.isEmpty())
                item->setBackground(tint);
            setItem(row, column, item);
        }
    }
    resizeColumnsToContents();
    for (int column = 0; column < columnCount(); ++column)
        setColumnWidth(column, columnWidth(column) + 14);
}

} // namespace physarum
