#include "widgets/banner.h"

#include "widgets/icons.h"
#include "widgets/labels.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace physarum {

Banner::Banner(const QString& name, QWidget* parent)
    : QWidget(parent), label_(newLabel()), buttons_(new QHBoxLayout) {
    setAccessibleName(name);
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    auto* close = new QToolButton;
    close->setIcon(icon("close"));
    close->setAutoRaise(true);
    describe(close, "Close message", "Close this message");
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 5, 5, 5);
    layout->addWidget(label_, 1);
    layout->addLayout(buttons_);
    layout->addWidget(close);
    expiry_.setSingleShot(true);
    connect(&expiry_, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

void Banner::say(const QString& text, Tone tone, const QString& details,
                 const std::vector<Choice>& choices) {
    while (const std::unique_ptr<QLayoutItem> item{buttons_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Choice& choice : choices) {
        auto* button = new QPushButton(choice.label);
        describe(button, choice.label, choice.label);
        connect(button, &QPushButton::clicked, this, [this, chosen = choice.chosen] {
            hide();
            chosen();
        });
        buttons_->addWidget(button);
    }
    constexpr int longest = 400;
    label_->setText(sentence(text.size() > longest ? text.left(longest) + u'…' : text));
    const int room =
        std::clamp(parentWidget()->width() - 100 - 90 * static_cast<int>(choices.size()), 150, 760);
    const int wanted = fontMetrics().horizontalAdvance(label_->text()) + 4;
    label_->setWordWrap(wanted > room);
    label_->setFixedWidth(std::min(wanted, room));
    label_->setFixedHeight(
        wanted > room
            ? fontMetrics().boundingRect(0, 0, room, 0, Qt::TextWordWrap, label_->text()).height() +
                  2
            : fontMetrics().height());
    setToolTip(plainToolTip(details));
    setAccessibleDescription(label_->text());
    tone_ = tone;
    expiry_.stop();
    if (tone == Tone::News || tone == Tone::Refusal)
        expiry_.start(3000 + 40 * static_cast<int>(label_->text().size()));
    setVisible(!text.isEmpty());
    update();
}

QString Banner::text() const {
    return isHidden() ? QString() : label_->text();
}

void Banner::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        (tone_ >= Tone::Refusal ? palette().brightText() : palette().highlight()).color());
    painter.setBrush(palette().window());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
}

} // namespace physarum
