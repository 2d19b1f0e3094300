#pragma once

#include <QKeySequence>
#include <QList>

#include <functional>

class QAction;
class QMenu;

namespace physarum {

struct ActionDescription {
    /// Its object name, and its icon's if there is one.
    QString id;
    QString text;
    QString toolTip;
    QList<QKeySequence> shortcuts;
};

/// The one way to make an action, so that each is in a menu and has a tooltip with its shortcut.
QAction* addAction(QMenu& menu, const ActionDescription& description,
                   const std::function<void()>& triggered);

} // namespace physarum
