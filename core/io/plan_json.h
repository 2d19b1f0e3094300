#pragma once

#include "scene/scene.h"

namespace physarum {

class Ids;
class JsonField;
struct Json;

/// `scene` has its graph and terminals already. A junction stands where its terminal or node does,
/// whatever the file says, and is a plain one if the terminal is gone but the place is given.
Plan readPlan(const JsonField& field, const Scene& scene, const Ids& terminals, const Ids& nodes);

Json planJson(const Plan& plan, const Scene& scene);

} // namespace physarum
