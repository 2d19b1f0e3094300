#pragma once

#include "analysis/reduction.h"

namespace physarum {

/// The network's scene with a link closed. In an explicit graph its edges get capacity 0. On a
/// mesh an obstacle, up to three cells wide, is appended to the regions. It lies along the link,
/// and leaves the link's ends and all terminals free.
Scene withLinkClosed(const Network& network, const Link& link);

} // namespace physarum
