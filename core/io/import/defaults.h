#pragma once

#include "io/import/assembly.h"

namespace physarum::importing {

/// Gives a graph without terminals a few that lie far apart in its largest piece.
void spreadTerminals(Assembly& assembly, Job& job);

/// Land for terminals that have none: their padded hull.
void surroundTerminals(Scene& scene, Job& job);

void chooseSpacing(Scene& scene, Job& job);

/// A rule that joins all terminals, and stays well within the limit on demands.
void chooseRule(Scene& scene, Job& job);

} // namespace physarum::importing
