#pragma once

#include "physarum/problem.h"

#include <vector>

namespace physarum {

/// The edges that are far too dear to use, such as those of a barrier that is given as a huge cost
/// and that no demand has to cross. Even the least capacity on them would outweigh the network.
///
/// Each costs over `margin` times as much as a forest of cheaper edges that serves every demand.
/// With a margin of 2 or more, a lower bound that holds without them holds with them: potentials
/// can be clipped and shifted, at no loss, until none is further from 0 than that forest is long.
std::vector<int> prohibitiveEdges(const Problem& problem, double margin);

} // namespace physarum
