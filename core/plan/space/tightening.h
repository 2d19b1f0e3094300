#pragma once

#include "plan/space/space.h"
#include "plan/space/tariff.h"

namespace physarum {

/// Prices a line. All of its vertices are loose.
Trace traceAlong(const Tariff& tariff, const Polyline& line);

/// Pulls a line taut between its ends, starting at its loose vertices. Bends go where they are not
/// needed, wrap around corners, slide along borders by Snell's law, and on rasters step downhill.
/// Every change is priced and none is for the worse.
void tighten(Trace& trace, const Tariff& tariff, Rates rates, Care care);

} // namespace physarum
