#pragma once

#include "scene/scene.h"

#include <optional>
#include <string>
#include <vector>

namespace physarum {

/// Around the regions, the terminals and the graph's nodes that have coordinates; failing those,
/// around the raster and the existing lines. Empty for an empty scene.
Box boundsOf(const Scene& scene);

/// The first of A, B, ... Z, AA, AB, ... that no terminal has as its id.
std::string freshTerminalId(const Scene& scene);

/// Their pairs go with them. A commodity is scaled back to a zero sum, or dropped if it is left
/// without a source or a sink. In a plan, each leaves a plain junction.
void removeTerminals(Scene& scene, const std::vector<int>& terminals);

/// Lists the pair, in either order, with this amount. No amount returns it to the rule.
void setPairAmount(Scene& scene, int from, int to, std::optional<double> amount);

/// A round spacing at which the scene's kind of mesh has about this many nodes.
double spacingFor(const Scene& scene, int nodes);

/// `scene` with all of `other` that no run depends on: its style, picture, texts and plans.
Scene withLooksOf(Scene scene, const Scene& other);
bool sameButForLooks(const Scene& a, const Scene& b);

} // namespace physarum
