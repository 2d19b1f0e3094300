#pragma once

#include "scene/scene.h"

namespace physarum {

/// The scene with a link closed. In an explicit graph its edges get capacity 0. On a
/// mesh an obstacle, up to three cells wide, is appended to the regions. It lies along the link,
/// and leaves the link's ends and all terminals free.
Scene withLinkClosed(Scene scene, const Link& link);

} // namespace physarum
