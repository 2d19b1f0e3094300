#pragma once

#include "physarum/problem.h"

#include <span>
#include <vector>

namespace physarum {

/// A few sums of the columns with random signs. The two-norm of their drops across any edge is that
/// of the columns, give or take 1 / sqrt(2 count): the Johnson-Lindenstrauss lemma.
std::vector<Commodity> sketchOf(std::span<const Commodity> columns, int nodeCount, int count);

} // namespace physarum
