#pragma once

#include "render/drawing.h"

namespace physarum {

/// Draws antialiased strands into a premultiplied ARGB image, enlarged by `scale`. QPainter takes
/// longer than a frame for the 40,000 round-ended lines of a modest mesh.
void rasterize(const Strands& strands, double scale, QImage& image);

} // namespace physarum
