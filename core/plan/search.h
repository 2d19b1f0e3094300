#pragma once

#include "plan/open_ground.h"
#include "scene/plan.h"

#include <cstdint>
#include <functional>

namespace physarum {

struct PlanProgress {
    /// From 0 to 1.
    double done = 0;
    /// The best found so far, with lengths, costs, flows and capacities.
    LinkNetwork network;
    double objective = 0;
    double buildCost = 0;
};

struct PlanOptions {
    /// Scales the number of moves. The plan depends on it and on the seed, but not on `threads`.
    double effort = 1;
    std::uint64_t seed = 1;
    /// 0 takes one for each core.
    int threads = 0;
    /// Called on the caller's thread, some tens of times.
    std::function<void(const PlanProgress&)> onProgress;
};

/// The best network found for a goal: a heuristic. It serves every demand that the scene's network
/// serves, keeps the locked and existing links of `start`, and is no worse than `start` or the
/// spanning tree. `start` may be empty, in parts or blocked. A stop request returns the best so
/// far. Throws an Error that gives the cheapest cost found if the budget is below it.
LinkNetwork searchPlan(const OpenGround& ground, const Goal& goal, const LinkNetwork& start,
                       const PlanOptions& options = {}, const std::stop_token& stop = {});

} // namespace physarum
