#pragma once

#include "scene/scene.h"

namespace physarum {

// The same gestures edit the plan on screen or, where there is none, an explicit graph.

/// What the mouse has hold of. With no index it is a free point.
struct Spot {
    Point place;
    int terminal = -1;
    /// Of the plan on screen.
    int junction = -1;
    /// Of an explicit graph.
    int node = -1;
    /// A link of the plan, or else an edge of the graph, and perhaps a point of its geometry.
    int link = -1;
    int bend = -1;

    bool isFree() const { return terminal < 0 && junction < 0 && node < 0 && link < 0; }
    bool operator==(const Spot&) const = default;
};

/// Null while the grown network is on screen.
const Plan* shownPlan(const Scene& scene);
/// Throws an Error if there is none.
Plan& editShownPlan(Scene& scene);
/// Stores the plan under a name that no other has, and puts it on screen.
void addAndShow(Scene& scene, Plan plan);
Plan emptySketch();

/// True with no plan on screen, in an explicit graph or in a scene that has no ground yet.
bool drawsGraph(const Scene& scene);

/// Begins a sketch if there is nothing to draw in. Returns the far end, to go on from.
Spot drawLink(Scene& scene, const Spot& from, const Spot& to);
/// Moves a junction, a node or a bend. Anywhere else on a link, it adds a bend. In a plan, a
/// junction that is dropped on another or on a terminal joins it.
void dragSpot(Scene& scene, const Spot& spot, const Spot& to);
/// Puts a junction or a node on a link.
void splitAt(Scene& scene, const Spot& spot);
void removeBendAt(Scene& scene, const Spot& spot);

} // namespace physarum
