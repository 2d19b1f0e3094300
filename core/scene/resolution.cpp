#include "scene/resolution.h"

#include "base/message.h"
#include "scene/fitted_mesh.h"

namespace physarum {
namespace {

double sideOf(const Grid& grid) {
    return grid.size() > 0 ? std::sqrt(grid.cell.x * grid.cell.y) : Box::far;
}

double finestCellOf(const Scene& scene) {
    return std::min(sideOf(scene.raster->grid()), sideOf(scene.elevation.grid));
}

bool isCoarser(double ratio) {
    return ratio > 1.05;
}

} // namespace

double coarsenessOf(const Network& network) {
    const Scene& scene = *network.scene;
    if (scene.hasGraph())
        return 0;
    const double spacing = network.cells ? blockSide(*network.cells, scene.mesh.spacing) *
                                               sideOf(network.cells->grid())
                                         : scene.mesh.spacing;
    return spacing / finestCellOf(scene);
}

std::string meshCaveat(const Network& network) {
    const Scene& scene = *network.scene;
    const double inner = coarsenessOf(network);
    const double outer = inner * (scene.mesh.focus.empty() ? 1 : scene.mesh.outerFactor);
    if (!isCoarser(outer))
        return {};
    const auto times = [](double ratio) { return exactText(rounded(ratio, 2)) + " times"; };
    const std::string fact =
        message("the proof is of the mesh, which is ",
                isCoarser(inner) ? times(inner) : times(outer) + ", away from the terminals,",
                " as coarse as the ground's cells. ");
    if (!network.cells)
        return fact + "It can miss a road or a gap, at any cost: set mesh.fitted to true";
    if (const double stride = sideOf(network.cells->grid()) / finestCellOf(scene); stride > 1.9)
        return message(fact, "Its edges take steps ", times(stride),
                       " as long as a cell, and can miss a narrower road or gap, at any cost");
    return fact + "Its edges are cheapest paths over them";
}

} // namespace physarum
