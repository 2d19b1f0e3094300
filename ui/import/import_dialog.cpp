#include "import/import_dialog.h"

#include "base/message.h"
#include "import/options_bar.h"
#include "import/report_view.h"
#include "import/rows_view.h"
#include "import/scene_preview.h"
#include "import/source_form.h"
#include "import/wording.h"
#include "widgets/file_dialogs.h"
#include "widgets/labels.h"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QDropEvent>
#include <QGridLayout>
#include <QHeaderView>
#include <QMimeData>
#include <QProgressBar>
#include <QPushButton>
#include <QRadioButton>
#include <QRegularExpression>
#include <QScreen>
#include <QScrollArea>
#include <QTreeWidget>

namespace physarum {
namespace {

const QStringList fileFilters{
    "Maps, tables and networks (*.geojson *.json *.topojson *.shp *.zip *.gpkg *.fgb *.kml *.kmz "
    "*.csv *.tsv *.txt *.xlsx *.ods *.tntp *.graphml *.osm *.pbf *.tif *.tiff *.asc *.png *.jpg "
    "*.jpeg)",
    "All files (*)"};

/// A Shapefile or a grid is several files, which people select together.
bool accompaniesAnother(const QString& path, const QStringList& paths) {
    static const QRegularExpression companion(
        R"(\.(dbf|shx|prj|cpg|qix|qmd|sbn|sbx|tfw|shp\.xml|\w+\.aux\.xml)$)",
        QRegularExpression::CaseInsensitiveOption);
    const QString stem = QString(path).remove(companion);
    return stem != path && std::any_of(paths.begin(), paths.end(), [&](const QString& other) {
               return other.startsWith(stem + '.') && !other.contains(companion);
           });
}

} // namespace

ImportDialog::ImportDialog(Scene current, QWidget* parent)
    : QDialog(parent), plan_(std::move(current)), files_(new QTreeWidget), form_(new SourceForm),
      preview_(new ScenePreview), report_(new ReportView), rowsTitle_(new ElidedLabel),
      rows_(new RowsView), summary_(new ElidedLabel), progress_(new QProgressBar) {
    setWindowTitle("Import");
    setAcceptDrops(true);
    // The margin is for the window's frame.
    resize(QSize(1140, 660).boundedTo(screen()->availableSize() - QSize(16, 48)));
    report_->setFixedWidth(290);
    rows_->setFixedHeight(7 * (fontMetrics().height() + 6));
    rowsTitle_->setForegroundRole(QPalette::PlaceholderText);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(14, 14, 14, 12);
    grid->setHorizontalSpacing(12);
    grid->addWidget(newFileColumn(), 0, 0, 4, 1);
    grid->addWidget(preview_, 0, 1);
    grid->addWidget(report_, 0, 2);
    grid->addWidget(newOptionsBar(plan_), 1, 1, 1, 2);
    grid->addWidget(rowsTitle_, 2, 1, 1, 2);
    grid->addWidget(rows_, 3, 1, 1, 2);
    grid->addLayout(newFooter(), 4, 0, 1, 3);
    import_->setDefault(true);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(1, 1);

    connect(&plan_, &ImportPlan::filesChanged, this, &ImportDialog::showFiles);
    connect(&plan_, &ImportPlan::stateChanged, this, &ImportDialog::showState);
    connect(files_, &QTreeWidget::currentItemChanged, this, &ImportDialog::showSelectedFile);
    connect(form_, &SourceForm::edited, this, [this](const Source& source) {
        if (selectedFile() >= 0)
            plan_.change(selectedFile(), source);
    });
    showFiles();
    showState();
}

QWidget* ImportDialog::newFileColumn() {
    describe(files_, "Files", "The files to import together. Select one to see how it is read");
    files_->setHeaderLabels({"File", "Used as"});
    files_->setRootIsDecorated(false);
    files_->setTextElideMode(Qt::ElideMiddle);
    files_->setFixedHeight(6 * (fontMetrics().height() + 4));
    files_->header()->setStretchLastSection(false);
    files_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    files_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    auto* scroller = new QScrollArea;
    scroller->setWidget(form_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* column = new QWidget;
    column->setFixedWidth(330);
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->addWidget(files_);
    layout->addLayout(newFileButtons());
    layout->addSpacing(4);
    layout->addWidget(scroller);
    return column;
}

QLayout* ImportDialog::newFileButtons() {
    auto* row = new QHBoxLayout;
    const auto add = [&](const QString& text, const QString& toolTip, auto action) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        describe(button, QString(text).remove('&').remove(u'…'), toolTip);
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
        return button;
    };
    add("&Add Files…", "Choose maps, tables or networks",
        [this] { addFiles(askOpenPaths(this, "Import", fileFilters)); });
    add("&Paste Rows", "Take the rows that were copied from a spreadsheet",
        [this] { addPastedText(QApplication::clipboard()->text()); });
    remove_ =
        add("&Remove", "Leave the selected file out", [this] { plan_.remove(selectedFile()); });
    return row;
}

QLayout* ImportDialog::newFooter() {
    startNew_ = new QRadioButton("&New scene");
    describe(startNew_, "New scene", "Replace the open scene. Undo brings it back");
    addToOpen_ = new QRadioButton("Add to the &open scene");
    describe(addToOpen_, "Add to the open scene",
             "Keep what is there, and use its coordinate system");
    for (QRadioButton* choice : {startNew_, addToOpen_})
        connect(choice, &QRadioButton::clicked, this,
                [this] { plan_.setAdds(addToOpen_->isChecked()); });
    summary_->setAccessibleName("Summary");
    summary_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    progress_->setAccessibleName("Reading the files");
    progress_->setRange(0, 0);
    progress_->setTextVisible(false);
    progress_->setFixedSize(110, 8);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    import_ = buttons->addButton("&Import", QDialogButtonBox::AcceptRole);

    describe(import_, "Import", "Take the scene as it is shown");
    describe(buttons->button(QDialogButtonBox::Cancel), "Cancel",
             "Stop reading, and change nothing");
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);

    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 6, 0, 0);
    row->setSpacing(12);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{startNew_, addToOpen_, summary_, progress_, buttons})
        row->addWidget(widget, widget == summary_ ? 1 : 0);
    startNew_->setVisible(plan_.canAdd());
    addToOpen_->setVisible(plan_.canAdd());
    return row;
}

void ImportDialog::addFiles(const QStringList& paths) {
    for (const QString& path : paths)
        if (!accompaniesAnother(path, paths))
            plan_.add({.path = path});
}

void ImportDialog::addPastedText(const QString& text) {
    if (!text.trimmed().isEmpty())
        plan_.add({.path = "pasted rows", .bytes = text.toUtf8()});
}

void ImportDialog::addData(const QMimeData& mime) {
    QStringList paths;
    for (const QUrl& url : mime.urls())
        if (url.isLocalFile())
            paths.append(url.toLocalFile());
    if (mime.hasUrls())
        addFiles(paths);
    else
        addPastedText(mime.text());
}

void ImportDialog::accept() {
    // Leaving a field takes what was typed in it.
    import_->setFocus();
    acceptWhenReady_ = plan_.isBusy();
    const std::shared_ptr<const ImportResult> result = plan_.result();
    if (!result) {
        import_->setEnabled(false);
        return;
    }
    QStringList report{sentence(QString::fromStdString(summaryOf(result->network)))};
    for (const Remark& warning : result->warnings)
        report.append(inDialogWords(warning));
    preview_->markStale();
    emit imported(*result->network.scene, report);
    QDialog::accept();
}

void ImportDialog::reject() {
    plan_.cancel();
    preview_->markStale();
    QDialog::reject();
}

void ImportDialog::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls() || event->mimeData()->hasText())
        event->acceptProposedAction();
}

void ImportDialog::dropEvent(QDropEvent* event) {
    addData(*event->mimeData());
    event->acceptProposedAction();
}

void ImportDialog::keyPressEvent(QKeyEvent* event) {
    // Enter in a field only confirms that field.
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enter && focusWidget() && focusWidget()->testAttribute(Qt::WA_InputMethodEnabled))
        return;
    if (event->matches(QKeySequence::Paste) && QApplication::clipboard()->mimeData())
        addData(*QApplication::clipboard()->mimeData());
    else if (event->matches(QKeySequence::Delete) && files_->hasFocus())
        remove_->click();
    else
        QDialog::keyPressEvent(event);
}

int ImportDialog::selectedFile() const {
    return files_->indexOfTopLevelItem(files_->currentItem());
}

void ImportDialog::showFiles() {
    const int count = static_cast<int>(plan_.files().size());
    const int selected =
        count > files_->topLevelItemCount() ? count - 1 : std::min(selectedFile(), count - 1);
    const QSignalBlocker quiet(files_);
    files_->clear();
    for (const ImportPlan::File& file : plan_.files()) {
        const QString role = file.roleKnown   ? titleOf(file.source.role)
                             : file.inspected ? "Unreadable"
                                              : "…";
        auto* item = new QTreeWidgetItem(files_, {titleOf(file.source), role});
        item->setToolTip(0, plainToolTip(file.source.path));
        if (file.inspected && file.found.error)
            item->setForeground(1, palette().brightText());
    }
    files_->setCurrentItem(files_->topLevelItem(selected));
    (plan_.adds() ? addToOpen_ : startNew_)->setChecked(true);
    showSelectedFile();
}

void ImportDialog::showSelectedFile() {
    const int selected = selectedFile();
    const ImportPlan::File file = selected >= 0 ? plan_.files().at(selected) : ImportPlan::File{};
    remove_->setEnabled(selected >= 0);
    form_->showFile(file);
    form_->setVisible(selected >= 0);
    rows_->showRows(file.found);
    for (QWidget* detail : std::initializer_list<QWidget*>{report_, rowsTitle_, rows_})
        detail->setVisible(selected >= 0);
    rowsTitle_->setText(
        file.found.format.empty()
            ? ""
            : QString::fromStdString(message(file.source.fileName(), "  ·  ", file.found.format,
                                             "  ·  ", counted(file.found.rows, "row"))));
}

void ImportDialog::showState() {
    const std::shared_ptr<const ImportResult> result = plan_.result();
    const bool accepting = std::exchange(acceptWhenReady_, false);
    progress_->setVisible(plan_.isBusy());
    import_->setEnabled(plan_.isBusy() || result);
    summary_->setText(result           ? QString::fromStdString(summaryOf(result->network))
                      : plan_.isBusy() ? "Reading…"
                                       : "");
    if (plan_.isBusy()) {
        preview_->markStale();
    } else if (result && accepting) {
        accept();
    } else if (result) {
        report_->showResult(*result);
        preview_->showNetwork({result, &result->network});
    } else if (plan_.files().empty()) {
        report_->clear();
        preview_->showText(
            "Drop files here, or paste rows from a spreadsheet.\n\nTowns alone are enough. "
            "Add a boundary, trips, a road network or a cost raster if you have them.");
    } else if (plan_.error()) {
        report_->showError(*plan_.error());
        preview_->showText("Nothing to show yet: the report says why.");
    }
}

} // namespace physarum
