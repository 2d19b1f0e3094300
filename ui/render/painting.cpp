#include "render/painting.h"

#include "base/cancel.h"
#include "render/strand_raster.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <new>

namespace physarum {
namespace {

QPen penOf(const QColor& colour, double width) {
    return colour.isValid() ? QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin)
                            : QPen(Qt::NoPen);
}

QBrush brushOf(const QColor& colour) {
    return colour.isValid() ? QBrush(colour) : QBrush();
}

void draw(const Shape& shape, QPainter& painter) {
    QPainterPath path;
    for (const QPolygonF& line : shape.lines) {
        path.addPolygon(line);
        if (shape.closed)
            path.closeSubpath();
    }
    painter.setPen(penOf(shape.stroke, shape.width));
    painter.setBrush(brushOf(shape.fill));
    painter.drawPath(path);
}

void draw(const Strands& strands, QPainter& painter) {
    QPainterPath path;
    for (const QLineF& segment : strands.segments) {
        path.moveTo(segment.p1());
        path.lineTo(segment.p2());
    }
    painter.strokePath(path, penOf(strands.colour, strands.width));
}

void draw(const Dot& dot, QPainter& painter) {
    painter.setPen(penOf(dot.stroke, dot.width));
    painter.setBrush(brushOf(dot.fill));
    painter.drawEllipse(dot.centre, dot.radius, dot.radius);
}

void draw(const Label& label, QPainter& painter) {
    QPainterPath letters;
    letters.addText(label.origin, label.font(), label.text);
    painter.strokePath(letters, penOf(label.halo, Label::haloWidth));
    // Outlines fall exactly where an SVG viewer puts them. A PDF keeps its text as text.
    if (painter.paintEngine()->type() == QPaintEngine::Raster) {
        letters.setFillRule(Qt::WindingFill);
        painter.fillPath(letters, label.colour);
        return;
    }
    painter.setFont(label.font());
    painter.setPen(label.colour);
    painter.drawText(label.origin, label.text);
}

void draw(const Bitmap& bitmap, QPainter& painter) {
    painter.setOpacity(bitmap.opacity);
    // QPainter samples four pixels for one, which makes noise of a much finer picture.
    const QSizeF shown = painter.deviceTransform().mapRect(bitmap.rect).size();
    const bool shrinks = painter.paintEngine()->type() == QPaintEngine::Raster &&
                         shown.width() < 0.7 * bitmap.image.width();
    painter.drawImage(bitmap.rect,
                      shrinks ? bitmap.image.scaled(shown.toSize().expandedTo({1, 1}),
                                                    Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              : bitmap.image);
    painter.setOpacity(1);
}

/// An opaque stroke is the union of its segments, and QPainter is slow on a long, ragged coast.
Strands strandsOf(const Shape& shape) {
    Strands strands{{}, shape.stroke, shape.width};
    for (const QPolygonF& line : shape.lines)
        for (qsizetype i = shape.closed ? 0 : 1; i < line.size(); ++i)
            strands.segments.emplace_back(line[i > 0 ? i - 1 : line.size() - 1], line[i]);
    return strands;
}

} // namespace

void paint(const Mark& mark, QPainter& painter) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    std::visit([&](const auto& item) { draw(item, painter); }, mark);
}

void paint(const std::vector<Layer>& layers, double scale, QImage& image,
           const std::stop_token& stop) {
    QPainter painter(&image);
    painter.scale(scale, scale);
    for (const Layer& layer : layers) {
        for (const Mark& mark : layer.marks) {
            throwIfCancelled(stop);
            const auto* shape = std::get_if<Shape>(&mark);
            if (const auto* strands = std::get_if<Strands>(&mark))
                rasterize(*strands, scale, image);
            else if (shape && !shape->fill.isValid() && shape->stroke.alpha() == 255)
                rasterize(strandsOf(*shape), scale, image);
            else
                paint(mark, painter);
        }
    }
}

QImage blankImage(QSize size) {
    QImage image(size.expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    return image;
}

} // namespace physarum
