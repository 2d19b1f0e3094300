#include "window/help_commands.h"

#include "widgets/labels.h"
#include "window/actions.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

namespace physarum {

namespace {

/// Those that the menus' actions have, so that the list cannot go out of date.
void showShortcuts(const QMenuBar& menus, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setWindowTitle("Keyboard Shortcuts");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* columns = new QHBoxLayout;
    columns->setSpacing(36);
    QFormLayout* column = nullptr;
    for (const QAction* title : menus.actions()) {
        constexpr int fullColumn = 14;
        if (!column || column->rowCount() >= fullColumn)
            columns->addLayout(column = new QFormLayout);
        column->setHorizontalSpacing(18);
        column->setVerticalSpacing(3);
        QLabel* heading = newHeading(title->iconText());
        heading->setContentsMargins(0, column->rowCount() > 0 ? 10 : 0, 0, 0);
        column->addRow(heading);
        for (const QAction* action : title->menu()->actions())
            if (!action->shortcut().isEmpty())
                column->addRow(newLabel(action->data().toString().remove('&')),
                               newNote(action->shortcut().toString(QKeySequence::NativeText)));
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->setContentsMargins(20, 16, 20, 14);
    layout->addLayout(columns);
    layout->addWidget(newNote("On the canvas, the arrows nudge the selection (ten times as far "
                              "with Shift) or else pan, and Esc cancels a drag or a drawing."));
    layout->addWidget(buttons);
    dialog->show();
}

} // namespace

void addHelpCommands(QMainWindow& window, QMenu& menu) {
    addAction(menu, {"shortcuts", "&Keyboard Shortcuts", "List every shortcut", {Qt::Key_F1}},
              [&window] { showShortcuts(*window.menuBar(), &window); });
    addAction(menu, {"about", "&About Physarum", "Show the version and the sources"}, [&window] {
        QMessageBox::about(
            &window, "About Physarum",
            "<h3>Physarum " PHYSARUM_VERSION
            "</h3><p>Designs transport networks the way a slime mould grows them.</p>"
            "<p>The model is that of Bonifaci, Facca, Folz, Karrenbauer, Kolev, Mehlhorn, "
            "Morigi, Shahkarami and Vermande, "
            "<i>Physarum-Inspired Multi-Commodity Flow Dynamics</i>.</p><p>MIT licence. Built "
            "with Qt, Eigen, GEOS and GDAL.</p>");
    });
}

} // namespace physarum
