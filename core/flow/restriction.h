#pragma once

#include "physarum/problem.h"

#include <optional>
#include <span>

namespace physarum {

/// The problem on these edges alone, in their order and without the nodes that they leave bare.
/// Empty if they cannot route every demand.
std::optional<Problem> restrictTo(const Problem& problem, std::span<const int> edges);

} // namespace physarum
