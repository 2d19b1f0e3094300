#pragma once

#include "plan/appraisal.h"
#include "plan/search.h"

namespace physarum {

/// The scene's beta if that is above 1, and otherwise 1.2.
Goal defaultGoal(const Model& model);

/// Grows a network on the mesh to suit the goal, and straightens its links. It goes on from
/// `capacities`, one for each edge, if there are any. A stop request returns what has grown so far.
LinkNetwork growStart(const Network& network, const Goal& goal, int threads = 0,
                      const std::stop_token& stop = {}, std::vector<double> capacities = {});

struct PlanResult {
    Appraisal plan;
    /// What the search began with, for the same goal.
    Appraisal start;
};

/// Grows a start unless one is given, searches from it, and appraises both. `finish` ends the
/// search early with the best so far, while `cancel` throws Cancelled. Throws an Error if there is
/// nothing to serve, or if the budget is below the cheapest network found.
PlanResult makePlan(const OpenGround& ground, const Goal& goal, std::optional<LinkNetwork> start,
                    const PlanOptions& options = {}, const std::stop_token& finish = {},
                    const std::stop_token& cancel = {});

} // namespace physarum
