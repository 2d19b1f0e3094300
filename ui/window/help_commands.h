#pragma once

class QMainWindow;
class QMenu;

namespace physarum {

/// The list of shortcuts, and the version.
void addHelpCommands(QMainWindow& window, QMenu& menu);

} // namespace physarum
