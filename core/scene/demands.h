#pragma once

#include "scene/scene.h"

#include <vector>

namespace physarum {

/// The pair demands between terminals: those of the rule, then the listed ones, each of which
/// replaces the rule's demand for its pair. All amounts are positive. Throws an Error if they
/// pass the limit.
std::vector<Demand> pairDemands(const Scene& scene);

} // namespace physarum
