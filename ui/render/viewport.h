#pragma once

#include "scene/geometry.h"

#include <QRectF>

namespace physarum {

/// Which part of the scene fills a picture. Pixels are logical ones, with y down.
struct Viewport {
    QSizeF size{800, 600};
    Point centre{50, 35};
    /// Pixels to a unit of the scene.
    double scale = 7;

    /// Shows all of `box` with `margin` pixels to spare on each side.
    static Viewport fitting(const Box& box, QSizeF size, double margin) {
        const double width = std::max(size.width() - 2 * margin, size.width() / 2);
        const double height = std::max(size.height() - 2 * margin, size.height() / 2);
        return {size, box.centre(), std::min(width / box.width(), height / box.height())};
    }

    /// The same part of the scene in more pixels.
    Viewport enlarged(double factor) const { return {size * factor, centre, scale * factor}; }

    QRectF rect() const { return {QPointF(), size}; }
    QPointF toPixels(Point p) const {
        return {(p.x - centre.x) * scale + size.width() / 2,
                (centre.y - p.y) * scale + size.height() / 2};
    }
    QRectF toPixels(const Box& box) const {
        return QRectF(toPixels(box.low), toPixels(box.high)).normalized();
    }
    Point toScene(QPointF p) const {
        return {centre.x + (p.x() - size.width() / 2) / scale,
                centre.y - (p.y() - size.height() / 2) / scale};
    }
    Box visible() const { return {toScene(rect().bottomLeft()), toScene(rect().topRight())}; }
    bool operator==(const Viewport&) const = default;
};

} // namespace physarum
