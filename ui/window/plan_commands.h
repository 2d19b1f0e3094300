#pragma once

#include "window/workspace.h"

class QMenu;

namespace physarum {

class GoalForm;

/// Making plans, drawing and scoring networks, and cutting their links.
void addPlanCommands(const Workspace& workspace, GoalForm& goal, QMenu& menu);

} // namespace physarum
