#include "scene/graded_mesh.h"

#include "scene/point_index.h"

namespace physarum {
namespace {

Mesh latticeMesh(const Ground& ground, const Scene& scene, int factor, const Box& window,
                 const std::stop_token& stop) {
    MeshSettings settings = scene.mesh;
    settings.spacing *= factor;
    Mesh mesh{Lattice(settings.kind, settings.spacing),
              std::make_shared<Corridors>(*scene.existing, settings.spacing)};
    weave(mesh, *ground.surface(), settings, window, stop);
    cutOut(mesh, ground.obstacles(), stop);
    return mesh;
}

/// Adds the part of `outer` that reaches beyond the box which the mesh fills.
void addRing(Mesh& mesh, const Box& filled, const Mesh& outer, const Ground& ground) {
    const Lattice rim = mesh.outskirts.empty() ? mesh.lattice : mesh.outskirts.back().second;
    const PointIndex inner(mesh.positions);
    std::vector<int> nodes(outer.positions.size(), -1);
    // A node that the two do not share is stitched to those around it.
    const auto nodeFor = [&](int outerNode) {
        int& node = nodes[outerNode];
        if (node >= 0)
            return node;
        const Point at = outer.positions[outerNode];
        const std::vector<int> around = inner.within(at, rim.reach());
        if (!around.empty() && distance(at, mesh.positions[around.front()]) < 1e-6 * rim.spacing())
            return node = around.front();
        node = static_cast<int>(mesh.positions.size());
        mesh.positions.push_back(at);
        for (const int other : around)
            if (const double factor = ground.meanFactor({at, mesh.positions[other]}); factor > 0)
                mesh.edges.push_back(
                    {node, other, boundedCost(factor * distance(at, mesh.positions[other]))});
        return node;
    };
    for (const Edge& edge : outer.edges)
        if (!filled.contains(outer.positions[edge.from]) ||
            !filled.contains(outer.positions[edge.to])) {
            const Edge joined{nodeFor(edge.from), nodeFor(edge.to), edge.cost};
            mesh.edges.push_back(joined);
        }
    mesh.outskirts.emplace_back(filled, outer.lattice);
}

} // namespace

Mesh meshInFocus(const Ground& ground, const Scene& scene, const std::stop_token& stop) {
    return latticeMesh(ground, scene, 1, scene.mesh.focus, stop);
}

void addOutskirts(Mesh& mesh, const Ground& ground, const Scene& scene,
                  const std::stop_token& stop) {
    const int last = scene.mesh.outerFactor;
    Box filled = scene.mesh.focus;
    for (int factor = 1; filled != everywhere;) {
        factor = last <= 6 * factor ? last : 4 * factor;
        // A ring is wide enough for the next lattice to have nodes in it.
        const double width = std::max(0.6 * filled.longerSide(), 12 * factor * scene.mesh.spacing);
        const Box window = factor == last ? everywhere : filled.grown(width);
        addRing(mesh, filled, latticeMesh(ground, scene, factor, window, stop), ground);
        filled = window;
    }
}

} // namespace physarum
