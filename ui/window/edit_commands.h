#pragma once

#include "window/workspace.h"

#include <QString>

#include <functional>

class QMenu;

namespace physarum {

/// Undo, the clipboard and the selection. Pasted text that is no scene goes to `importText`.
void addEditCommands(const Workspace& workspace, QMenu& menu,
                     const std::function<void(const QString&)>& importText);

} // namespace physarum
