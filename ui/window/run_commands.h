#pragma once

#include "window/workspace.h"

class QMenu;
class QToolBar;

namespace physarum {

/// Reset, Play, Step, Solve and the speed.
void addRunCommands(const Workspace& workspace, QMenu& menu, QToolBar& bar);

} // namespace physarum
