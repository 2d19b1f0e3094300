#pragma once

#include "plan/space/space.h"
#include "plan/space/tariff.h"

namespace physarum {

/// `Space::improve` in the plane. The first segments of the arms say where the junction should go;
/// where the ground is not plain, the arms are drawn after it, pulled taut and priced to confirm
/// it.
double improvePlacement(Star& star, const Tariff& tariff, Care care);

} // namespace physarum
