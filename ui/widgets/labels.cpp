#include "widgets/labels.h"

#include <QPainter>

namespace physarum {

QLabel* newLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* newNote(const QString& text) {
    QLabel* note = newLabel(text);
    note->setWordWrap(true);
    note->setForegroundRole(QPalette::PlaceholderText);
    QFont font = note->font();
    font.setPointSizeF(font.pointSizeF() * 0.92);
    note->setFont(font);
    return note;
}

QLabel* newHeading(const QString& text) {
    QLabel* heading = newLabel(text);
    QFont font = heading->font();
    font.setWeight(QFont::DemiBold);
    heading->setFont(font);
    return heading;
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

void describe(QWidget* widget, const QString& name, const QString& toolTip) {
    widget->setAccessibleName(name);
    widget->setAccessibleDescription(toolTip);
    widget->setToolTip(plainToolTip(toolTip));
}

QString sentence(QString text) {
    if (text.isEmpty())
        return text;
    // A message may begin with a key or a path, whose case matters.
    const QString firstWord = text.section(' ', 0, 0);
    if (!firstWord.contains('.') && !firstWord.contains('/'))
        text[0] = text[0].toUpper();
    return text.endsWith('.') || text.endsWith('?') || text.endsWith(u'…') ? text : text + '.';
}

ElidedLabel::ElidedLabel() {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ElidedLabel::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setPen(palette().color(foregroundRole()));
    painter.drawText(contentsRect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
}

} // namespace physarum
