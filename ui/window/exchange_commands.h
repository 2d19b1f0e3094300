#pragma once

#include "dialogs/export_dialog.h"
#include "window/workspace.h"

#include <QPointer>

class QMenu;

namespace physarum {

class ImportDialog;

/// Outside data in, and pictures and results out.
class ExchangeCommands : public QObject {
public:
    ExchangeCommands(const Workspace& workspace, QMenu& menu);

    void importFiles(const QStringList& paths);
    void importText(const QString& text);
    /// Asks for a picture to trace over, unless one is named.
    void setBackground(QString path = {});
    static bool isPicture(const QString& path);

private:
    ImportDialog& importDialog();
    void takeImport(const Scene& imported, const QStringList& report);
    void showExport(ExportDialog::Kind kind);
    void exportLinks();
    void exportEdges();
    /// Writes in the background, and says how that went. `state` is null for a plan.
    void write(const QString& path, const State* state,
               const std::function<void(const std::stop_token&)>& writer);

    Workspace workspace_;
    QPointer<ImportDialog> import_;
    Job writer_;
};

} // namespace physarum
