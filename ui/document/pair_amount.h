#pragma once

#include "document/selection.h"

namespace physarum {

inline bool joins(const Demand& demand, TerminalPair pair) {
    return (demand.from == pair.from && demand.to == pair.to) ||
           (demand.from == pair.to && demand.to == pair.from);
}

bool isListed(const Scene& scene, TerminalPair pair);
/// The median of the pairs' amounts, or 1 if there are none.
double typicalPairAmount(const Scene& scene);

} // namespace physarum
