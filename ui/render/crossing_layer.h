#pragma once

#include "render/drawing.h"
#include "render/viewport.h"
#include "scene/network.h"

namespace physarum {

// To lay under a layer of strands. Both are empty while the strands are still a sheet.

/// A rim that sets them off from a map.
Layer rimLayer(const Layer& strands, const Network& network, const Viewport& viewport, Theme theme);

/// The sides of a bridge, wherever they cross water.
Layer crossingLayer(const Layer& strands, const Network& network, const Viewport& viewport,
                    Theme theme);

} // namespace physarum
