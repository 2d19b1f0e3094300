#pragma once

#include "io/import/assembly.h"
#include "io/import/input.h"

namespace physarum::importing {

/// Lists the demands of these files in the scene, in place of those for the same pairs. With
/// `atNodes`, an end that is no terminal but a node of the graph becomes a terminal.
void addDemands(Assembly& assembly, const std::vector<const Input*>& inputs, bool atNodes,
                Journal& journal);

} // namespace physarum::importing
