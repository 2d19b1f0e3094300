#pragma once

#include "scene/network.h"

#include <vector>

namespace physarum {

/// Names the groups of terminals that have no route between them, and what would join them.
Notice noticeOfGroups(const Network& network, std::vector<std::vector<int>> groups);

/// Its text, less what it says of options and keys, for a front end that has its own way to ask.
std::string withoutAdvice(const Notice& notice);

} // namespace physarum
