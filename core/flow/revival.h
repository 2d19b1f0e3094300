#pragma once

#include "flow/system.h"

namespace physarum {

/// Raises dead edges to a haze too thin to see, from which they can regrow, and evaluates.
void liftDeadEdges(System& system);

/// Lifts dead edges, and jumps ahead until the shortcuts among them have grown.
void revive(System& system);

} // namespace physarum
