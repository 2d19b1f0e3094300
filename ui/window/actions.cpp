#include "window/actions.h"

#include "widgets/icons.h"
#include "widgets/labels.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QMenuBar>

namespace physarum {

QAction* addAction(QMenu& menu, const ActionDescription& description,
                   const std::function<void()>& triggered) {
    QAction* action = menu.addAction(icon(description.id), description.text);
    action->setObjectName(description.id);
    action->setShortcuts(description.shortcuts);
    action->setStatusTip(description.toolTip);
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(keys.isEmpty() ? description.toolTip
                                      : description.toolTip + "  (" + keys + ")");
    QObject::connect(action, &QAction::triggered, &menu, triggered);
    return action;
}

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
                column->addRow(newLabel(action->text().remove('&')),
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

} // namespace physarum
