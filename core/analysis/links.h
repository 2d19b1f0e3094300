#pragma once

#include "analysis/reduction.h"

namespace physarum {

/// The link along `edges`, which follow each other from the node `from`. It carries nothing yet.
MeshLink linkAlong(const Network& network, int from, std::vector<int> edges);

/// Drops the dead ends of `edges` and the parts that join no two terminals, and chains the rest
/// into links with the capacities and flows of `state`.
Reduction chainIntoLinks(const Network& network, const State& state, const std::vector<int>& edges,
                         const std::stop_token& stop);

} // namespace physarum
