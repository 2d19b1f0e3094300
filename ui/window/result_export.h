#pragma once

#include "runner/job.h"
#include "window/workspace.h"

class QTableView;

namespace physarum {

class Chart;

/// Lets every table be copied as text and saved as CSV, and every plot be copied and saved as PNG
/// or SVG.
class ResultExport : public QObject {
public:
    explicit ResultExport(const Workspace& workspace);

    /// Gives each table and plot in the window a menu for that, and each table Ctrl+C.
    void serveWindow();
    /// `page` is a table or a plot, or holds one.
    void save(QWidget* page);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void offerMenu(QWidget* widget, QPoint globalPosition);
    void saveTable(const QTableView& table);
    void savePlot(const Chart& chart);
    void write(const QString& path, std::function<std::string()> bytes);

    Workspace workspace_;
    Job writer_;
};

} // namespace physarum
