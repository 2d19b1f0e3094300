#include "window/actions.h"

#include "widgets/icons.h"

#include <QMenu>

namespace physarum {

QAction* addAction(QMenu& menu, const ActionDescription& description,
                   const std::function<void()>& triggered) {
    QAction* action = menu.addAction(icon(description.id), description.text);
    action->setObjectName(description.id);
    // Some texts change, such as that of Undo, and the list of shortcuts wants the first.
    action->setData(description.text);
    action->setShortcuts(description.shortcuts);
    action->setStatusTip(description.toolTip);
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(keys.isEmpty() ? description.toolTip
                                      : description.toolTip + "  (" + keys + ")");
    QObject::connect(action, &QAction::triggered, &menu, triggered);
    return action;
}

} // namespace physarum
