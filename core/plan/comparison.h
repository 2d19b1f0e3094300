#pragma once

#include "analysis/design.h"
#include "plan/appraisal.h"

namespace physarum {

/// The spanning tree and the shortest paths over the open ground, not over the mesh. Their reduced
/// objective is that of `goal`. This routes every demand, so keep the result while the ground and
/// the demands stay; `reference` does not depend on the goal.
Baselines findOpenBaselines(const OpenGround& ground, const Goal& goal, int threads = 0,
                            const std::stop_token& stop = {});

/// The metrics of any appraised links, grown ones too, against `findOpenBaselines`. The detour is
/// that of the demands that are served, and the reduced objective is the goal's.
Metrics measurePlan(const OpenGround& ground, const Appraisal& appraisal,
                    const ReferenceLengths& reference, int threads = 0,
                    const std::stop_token& stop = {});

} // namespace physarum
