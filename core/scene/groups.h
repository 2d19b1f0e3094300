#pragma once

#include "scene/network.h"

#include <vector>

namespace physarum {

/// Names the groups of terminals that have no route between them, and what would join them.
Notice noticeOfGroups(const Network& network, std::vector<std::vector<int>> groups);

/// How to let links cross water, in words for a notice.
std::string crossingAdvice();

} // namespace physarum
