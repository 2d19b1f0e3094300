#pragma once

#include "scene/scene.h"

#include <string>
#include <string_view>
#include <vector>

namespace physarum {

/// Null if the scene has none of this name.
const Plan* findPlan(const Scene& scene, std::string_view name);
/// `stem`, or else the first of "stem 2", "stem 3", ... that no plan has.
std::string freshPlanName(const Scene& scene, const std::string& stem);

/// Adds the plan, or replaces that of its name. It forgets the mesh that it may have come from.
void storePlan(Scene& scene, Plan plan);
void removePlan(Scene& scene, const std::string& name);

/// Call after any edit of `before`, and before validating. Plans follow terminals and graph nodes
/// that have moved or changed their order. A deleted terminal leaves a plain junction with a
/// `formerTerminal`, and a terminal that is put on a junction takes it. Returns a line for each
/// plan that has lost a terminal.
std::vector<std::string> keepPlansInStep(Scene& scene, const Scene& before);

} // namespace physarum
