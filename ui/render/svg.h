#pragma once

#include "render/drawing.h"

#include <QByteArray>

namespace physarum {

/// An SVG of `size` pixels that can be edited: it has named layers, live text and a viewBox.
QByteArray toSvg(const Drawing& drawing, QSize size, const QString& title);

} // namespace physarum
