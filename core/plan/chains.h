#pragma once

#include "scene/link_network.h"

namespace physarum {

void reverseLink(Link& link);

/// Renumbers the others.
void dropBareJunctions(LinkNetwork& links);

/// Makes one link of each chain through junctions that have two links, no terminal and no mark in
/// `kept`, which may be empty. It takes the name, status, flow and capacity of its longest piece.
LinkNetwork withChainsJoined(LinkNetwork links, const std::vector<bool>& kept = {});

} // namespace physarum
