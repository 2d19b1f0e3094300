#pragma once

#include "window/workspace.h"

class QMenu;

namespace physarum {

class ExchangeCommands;
class Inquirer;
class Surveyor;

// The caller owns each. Both add the actions that reach their pages to a menu.

/// The panel on the right: β, the settings and tables, and the selection.
QWidget* newInspector(const Workspace& workspace, Inquirer& inquirer, ExchangeCommands& exchange,
                      QMenu& menu);

/// The strip below the canvas: the timeline, the progress plot, the comparison and the trade-off.
QWidget* newResultsStrip(const Workspace& workspace, Surveyor& surveyor, QMenu& menu);

} // namespace physarum
