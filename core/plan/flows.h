#pragma once

#include "plan/service.h"
#include "scene/plan.h"

namespace physarum {

/// With the two-norm of the flows on each link.
Routes shortestRoutesOf(const Service& service, int threads, const std::stop_token& stop);

/// Also gives the links the capacities at which they would rest with these flows.
void setFlows(std::vector<Link>& links, const std::vector<double>& flows, const Goal& goal);

/// Lets the beta dynamics run on the links until their capacities rest. The service is used up.
void bringToRest(Service service, double beta, std::vector<Link>& links, int threads,
                 const std::stop_token& stop);

/// With the flows that the links have.
double objectiveOf(const Goal& goal, const std::vector<Link>& links, double travel);

} // namespace physarum
