#pragma once

#include "io/results/results.h"
#include "plan/link_figures.h"

namespace physarum {

/// What a plan adds to the columns of `writeLinks`.
std::vector<LinkColumn> linkColumnsOf(const LinkNetwork& links, const LinkTable& table);

} // namespace physarum
