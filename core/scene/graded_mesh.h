#pragma once

#include "scene/ground.h"
#include "scene/mesh.h"

namespace physarum {

/// The lattice within the scene's focus, less obstacles.
Mesh meshInFocus(const Ground& ground, const Scene& scene, const std::stop_token& stop);

/// Covers the land around a mesh of the focus with rings of ever coarser lattices, joined together.
void addOutskirts(Mesh& mesh, const Ground& ground, const Scene& scene,
                  const std::stop_token& stop);

} // namespace physarum
