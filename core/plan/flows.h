#pragma once

#include "plan/service.h"
#include "scene/plan.h"

namespace physarum {

/// Gives the links the flows of shortest routes, in the two-norm, and capacities to match. Returns
/// the travel.
double sendByShortestRoutes(const Service& service, const Goal& goal, std::vector<Link>& links,
                            int threads, const std::stop_token& stop);

/// Lets the beta dynamics run on the links until their capacities rest. The service is used up.
void bringToRest(Service service, double beta, std::vector<Link>& links, int threads,
                 const std::stop_token& stop);

/// With the flows that the links have.
double objectiveOf(const Goal& goal, const std::vector<Link>& links, double travel);

} // namespace physarum
