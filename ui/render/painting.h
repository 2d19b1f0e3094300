#pragma once

#include "render/drawing.h"

#include <stop_token>

class QPainter;

namespace physarum {

/// With the painter's own lines and text, as a PDF wants them.
void paint(const Mark& mark, QPainter& painter);

/// Into an image from `blankImage`, enlarged by `scale`.
void paint(const std::vector<Layer>& layers, double scale, QImage& image,
           const std::stop_token& stop = {});

/// Transparent. Throws std::bad_alloc where QImage would be null.
QImage blankImage(QSize size);

} // namespace physarum
