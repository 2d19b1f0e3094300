#pragma once

#include "io/import/directory.h"
#include "io/import/plane.h"

namespace physarum::importing {

/// A scene in the making.
struct Assembly {
    Scene scene;
    Plane plane;
    Directory terminals;
    Directory nodes;
    /// The names that a file gives some of the graph's nodes.
    std::unordered_map<int, std::string> nodeNames;
    /// The terminal at each node that has one.
    std::unordered_map<int, int> terminalAtNode;
};

/// Empty if the scene has no land.
inline Box boundsOfLand(const Scene& scene) {
    Box land;
    for (const Region& region : *scene.regions)
        if (region.kind != RegionKind::Obstacle)
            land.add(boundsOf(region.rings.front()));
    return land;
}

} // namespace physarum::importing
