#pragma once

#include "import/import_plan.h"

#include <QDialog>

class QLabel;
class QMimeData;
class QProgressBar;
class QRadioButton;
class QTreeWidget;

namespace physarum {

class ReportView;
class RowsView;
class ScenePreview;
class SourceForm;

/// Works out what files are, and shows the scene that they give before it is taken.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `current` is the open scene, to which the user may add.
    ImportDialog(Scene current, QWidget* parent);

    void addFiles(const QStringList& paths);
    void addPastedText(const QString& text);

    /// While the files are still being read, it takes effect once they are.
    void accept() override;
    void reject() override;

    /// False if the import is a scene of its own.
    bool addsToOpenScene() const { return plan_.adds(); }

signals:
    /// The report is a summary, and then what was repaired, merged or dropped.
    void imported(const physarum::Scene& scene, const QStringList& report);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* newFileColumn();
    QLayout* newFileButtons();
    QLayout* newFooter();
    void addData(const QMimeData& mime);
    int selectedFile() const;
    void showFiles();
    void showSelectedFile();
    void showState();

    ImportPlan plan_;
    QTreeWidget* files_;
    QPushButton* remove_ = nullptr;
    SourceForm* form_;
    ScenePreview* preview_;
    ReportView* report_;
    QLabel* rowsTitle_;
    RowsView* rows_;
    QRadioButton* startNew_ = nullptr;
    QRadioButton* addToOpen_ = nullptr;
    QLabel* summary_;
    QProgressBar* progress_;
    QPushButton* import_ = nullptr;
    bool acceptWhenReady_ = false;
};

} // namespace physarum
