#pragma once

#include "scene/network.h"

#include <string>

namespace physarum {

/// The distance between the mesh's nodes over the side of the ground's smallest cells; 0 if the
/// ground has no cells.
double coarsenessOf(const Network& network);

/// If the mesh is coarser than the ground: that a proof is of the mesh, and what that can cost.
std::string meshCaveat(const Network& network);

} // namespace physarum
