#include "render/svg.h"

#include <QBuffer>
#include <QImageWriter>
#include <QRegularExpression>
#include <QXmlStreamWriter>

namespace physarum {
namespace {

QString number(double value) {
    return QString::number(std::round(value * 100) / 100 + 0.0, 'g', 12);
}

/// Readers built on libxml2 refuse 10 MB of attributes in a row, and a drawing may hold three
/// pictures. So a large one becomes a JPEG unless it is transparent, and shrinks until it fits.
QString dataUrl(const QImage& whole) {
    constexpr qsizetype mostBytes = 2'400'000;
    QImage image = whole;
    const bool mayBeJpeg =
        !whole.hasAlphaChannel() && QImageWriter::supportedImageFormats().contains("jpeg");
    bool jpeg = mayBeJpeg && 1LL * image.width() * image.height() > 4'000'000;
    for (;;) {
        QBuffer file;
        image.save(&file, jpeg ? "JPEG" : "PNG", jpeg ? 90 : -1);
        const double excess = static_cast<double>(file.data().size()) / mostBytes;
        if (excess <= 1)
            return QString("data:image/%1;base64,").arg(jpeg ? "jpeg" : "png") +
                   QString::fromLatin1(file.data().toBase64());
        if (!jpeg && mayBeJpeg)
            jpeg = true;
        else
            image = whole.scaled((image.size() * (0.9 / std::sqrt(excess))).expandedTo({1, 1}),
                                 Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
}

QString pair(QPointF point) {
    return number(point.x()) + ' ' + number(point.y());
}

class Writer {
public:
    explicit Writer(QByteArray* bytes) : xml_(bytes) {
        xml_.setAutoFormatting(true);
        xml_.setAutoFormattingIndent(1);
    }

    void write(const Drawing& drawing, QSize size, const QString& title) {
        xml_.writeStartDocument();
        xml_.writeStartElement("svg");
        set("xmlns", "http://www.w3.org/2000/svg");
        set("xmlns:xlink", "http://www.w3.org/1999/xlink");
        set("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
        set("width", size.width());
        set("height", size.height());
        set("viewBox", "0 0 " + pair({drawing.size.width(), drawing.size.height()}));
        set("stroke-linecap", "round");
        set("stroke-linejoin", "round");
        set("fill-rule", "evenodd");
        set("font-family", "'" + fontFamilies().join("', '") + "', sans-serif");
        if (!title.isEmpty())
            xml_.writeTextElement("title", title);
        for (const Layer& layer : drawing.layers) {
            xml_.writeStartElement("g");
            set("id", layer.name.toLower().replace(QRegularExpression("[^a-z0-9]+"), "-"));
            set("inkscape:groupmode", "layer");
            set("inkscape:label", layer.name);
            for (const Mark& mark : layer.marks)
                std::visit([this](const auto& item) { write(item); }, mark);
            xml_.writeEndElement();
        }
        xml_.writeEndDocument();
    }

private:
    void set(const QString& name, const QString& value) { xml_.writeAttribute(name, value); }
    void set(const QString& name, double value) { set(name, number(value)); }

    void setPaint(const QString& name, const QColor& colour) {
        set(name, colour.isValid() ? colour.name() : "none");
        if (colour.isValid() && colour.alpha() < 255)
            set(name + "-opacity", colour.alphaF());
    }

    void setLook(const QColor& fill, const QColor& stroke, double width) {
        setPaint("fill", fill);
        if (stroke.isValid()) {
            setPaint("stroke", stroke);
            set("stroke-width", width);
        }
    }

    void write(const Shape& shape) {
        QString path;
        for (const QPolygonF& line : shape.lines) {
            for (qsizetype i = 0; i < line.size(); ++i)
                path += (i == 0 ? 'M' : 'L') + pair(line[i]);
            if (shape.closed && !line.empty())
                path += 'Z';
        }
        xml_.writeEmptyElement("path");
        setLook(shape.fill, shape.stroke, shape.width);
        set("d", path);
    }

    void write(const Strands& strands) {
        // XML parsers refuse an attribute of many megabytes.
        constexpr std::size_t perPath = 5000;
        for (std::size_t first = 0; first < strands.segments.size(); first += perPath) {
            QString path;
            for (std::size_t i = first; i < std::min(first + perPath, strands.segments.size());
                 ++i) {
                if (i == first || strands.segments[i].p1() != strands.segments[i - 1].p2())
                    path += 'M' + pair(strands.segments[i].p1());
                path += 'L' + pair(strands.segments[i].p2());
            }
            xml_.writeEmptyElement("path");
            setLook({}, strands.colour, strands.width);
            set("d", path);
        }
    }

    void write(const Dot& dot) {
        xml_.writeEmptyElement("circle");
        set("cx", dot.centre.x());
        set("cy", dot.centre.y());
        set("r", dot.radius);
        setLook(dot.fill, dot.stroke, dot.width);
    }

    void write(const Label& label) {
        xml_.writeStartElement("text");
        set("x", label.origin.x());
        set("y", label.origin.y());
        set("font-size", label.pixelSize);
        if (label.bold)
            set("font-weight", "bold");
        setLook(label.colour, label.halo, Label::haloWidth);
        set("paint-order", "stroke");
        set("xml:space", "preserve");
        xml_.writeCharacters(label.text);
        xml_.writeEndElement();
    }

    void write(const Bitmap& bitmap) {

        xml_.writeEmptyElement("image");
        set("x", bitmap.rect.x());
        set("y", bitmap.rect.y());
        set("width", bitmap.rect.width());
        set("height", bitmap.rect.height());
        set("opacity", bitmap.opacity);
        set("preserveAspectRatio", "none");
        set("xlink:href", dataUrl(bitmap.image));
    }

    QXmlStreamWriter xml_;
};

} // namespace

QByteArray toSvg(const Drawing& drawing, QSize size, const QString& title) {
    QByteArray bytes;
    Writer(&bytes).write(drawing, size, title);
    return bytes;
}

} // namespace physarum
