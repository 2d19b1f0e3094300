#pragma once

#include "window/workspace.h"

#include <QList>

class QMenu;
class QToolBar;

namespace physarum {

/// Zoom, and the switches of the scene's style.
void addViewCommands(const Workspace& workspace, QMenu& menu);
/// Full screen, without the `panels`.
void addPresentCommand(const Workspace& workspace, QMenu& menu, const QList<QWidget*>& panels);

/// An action for each of the canvas's tools.
void addToolCommands(Canvas& canvas, QMenu& menu, QToolBar& bar);

} // namespace physarum
