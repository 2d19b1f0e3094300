#pragma once

#include <QColor>
#include <QFont>
#include <QImage>
#include <QLineF>
#include <QPolygonF>
#include <QString>

#include <variant>
#include <vector>

namespace physarum {

/// Lines through points. With a fill they are closed, and filled by the even-odd rule.
/// Here and below, a colour that is not valid draws nothing.
struct Shape {
    std::vector<QPolygonF> lines;
    QColor fill;
    QColor stroke;
    double width = 1;
    bool closed = false;
};

/// Many segments of one opaque colour and one width, with round ends.
struct Strands {
    std::vector<QLineF> segments;
    QColor colour;
    double width = 1;
};

struct Dot {
    QPointF centre;
    double radius = 1;
    QColor fill;
    QColor stroke;
    double width = 1;
};

struct Label {
    static constexpr double haloWidth = 3;
    /// The left end of the baseline.
    QPointF origin;
    QString text;
    QColor colour;
    QColor halo;
    int pixelSize = 11;
    bool bold = false;

    QFont font() const;
    /// Tight around the letters' line.
    QRectF bounds() const;
};

/// `share` is how much of the label lies left of its origin: 0.5 centres it.
Label aligned(Label label, double share);

struct Bitmap {
    QImage image;
    QRectF rect;
    double opacity = 1;
};

using Mark = std::variant<Shape, Strands, Dot, Label, Bitmap>;

struct Layer {
    QString name;
    std::vector<Mark> marks;
};

/// A picture in logical pixels, bottom layer first. The screen and every format draw from this.
struct Drawing {
    QSizeF size;
    std::vector<Layer> layers;
};

/// The typefaces of labels and of the window, best first.
QStringList fontFamilies();

/// The user's text on one line, without the control characters that XML cannot hold.
QString displayText(const std::string& text);

} // namespace physarum
