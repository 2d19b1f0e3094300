#include "render/drawing.h"

#include <QFontMetricsF>

namespace physarum {

QStringList fontFamilies() {
    return {"Inter", "DejaVu Sans", "Noto Sans CJK JP"};
}

QFont Label::font() const {
    QFont result(fontFamilies());
    result.setPixelSize(pixelSize);
    result.setBold(bold);
    // Hinted letters would change their widths from one size of export to the next.
    result.setHintingPreference(QFont::PreferNoHinting);
    result.setStyleStrategy(QFont::NoSubpixelAntialias);
    return result;
}

QRectF Label::bounds() const {
    return {origin.x(), origin.y() - 0.9 * pixelSize, QFontMetricsF(font()).horizontalAdvance(text),
            1.15 * pixelSize};
}

Label aligned(Label label, double share) {
    label.origin.rx() -= share * label.bounds().width();
    return label;
}

QString displayText(const std::string& text) {
    QString result = QString::fromStdString(text);
    for (QChar& letter : result)
        if (letter.category() == QChar::Other_Control || letter.unicode() >= 0xfffe)
            letter = ' ';
    return result;
}

} // namespace physarum
