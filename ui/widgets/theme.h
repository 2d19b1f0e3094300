#pragma once

#include "scene/style.h"

class QApplication;

namespace physarum {

/// Gives the whole program its style, font and keyboard manners. Call it once.
void dressApplication(QApplication& application);

/// Colours every window. It does nothing if that theme is in force.
void applyTheme(Theme theme);

} // namespace physarum
