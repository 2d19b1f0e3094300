#pragma once

#include "physarum/state.h"
#include "scene/link_network.h"
#include "scene/network.h"

#include <stop_token>

namespace physarum {

/// The link along `edges`, which follow each other from the node `from`. It carries nothing yet,
/// and its ends are nodes until `withJunctions` has numbered them.
Link linkAlong(const Network& network, int from, std::vector<int> edges);

/// Makes a junction of each node that one of `links` ends at, in the order of the nodes.
LinkNetwork withJunctions(const Network& network, std::vector<Link> links);

/// Drops the dead ends of `edges` and the parts that join no two terminals, and chains the rest
/// into links with the capacities and flows of `state`.
LinkNetwork chainIntoLinks(const Network& network, const State& state,
                           const std::vector<int>& edges, const std::stop_token& stop);

} // namespace physarum
