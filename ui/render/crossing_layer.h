#pragma once

#include "render/drawing.h"
#include "render/viewport.h"
#include "scene/network.h"

namespace physarum {

/// To lay under a layer of strands: the sides of a bridge wherever they cross water.
/// Empty while the strands are still a sheet.
Layer crossingLayer(const Layer& strands, const Network& network, const Viewport& viewport,
                    Theme theme);

} // namespace physarum
