#include "widgets/number_field.h"

#include "base/message.h"
#include "io/import/pasted_rows.h"

#include <QKeyEvent>
#include <QLineEdit>

#include <cmath>

namespace physarum {

NumberField::NumberField(double step, QWidget* parent) : QAbstractSpinBox(parent), step_(step) {
    connect(lineEdit(), &QLineEdit::textEdited, this, [this] { typed_ = true; });
    connect(this, &QAbstractSpinBox::editingFinished, this, &NumberField::readText);
}

void NumberField::setValue(double value) {
    if (std::exchange(value_, value) != value)
        showValue();
}

void NumberField::showValue() {
    typed_ = false;
    lineEdit()->setText(QString::fromStdString(roundedText(value_, 12)));
    lineEdit()->setCursorPosition(0);
}

void NumberField::readText() {
    if (!typed_)
        return;
    const QString typed = text();
    justEntered_ = true;
    showValue();
    // The field shows a decimal point in every locale, so it must read one too.
    bool plain = false;
    const double value = typed.contains(',') ? 0 : typed.toDouble(&plain);
    if (const auto number = plain && std::isfinite(value) ? value : parseNumber(typed))
        emit entered(*number);
    else
        emit rejected(QString("%1 must be a finite number, and \"%2\" is not one")
                          .arg(accessibleName(), typed));
}

void NumberField::stepBy(int steps) {
    readText();
    const double size = std::abs(value_) * (steps * value_ < 0 ? 0.999 : 1.001);
    const double step = step_ > 0  ? step_
                        : size > 0 ? std::pow(10, std::floor(std::log10(size)))
                                   : 1;
    emit entered(QString::number(value_ + (steps > 0 ? step : -step), 'g', 12).toDouble());
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::FocusIn)
        justEntered_ = false;
    // Space and undo go on to the window's shortcuts, and once a number is in, so do the tools'
    // keys.
    if (event->type() == QEvent::ShortcutOverride && !typed_) {
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool letter = key->modifiers() == Qt::NoModifier && key->key() >= Qt::Key_A &&
                            key->key() <= Qt::Key_Z && key->key() != Qt::Key_E;
        if ((letter && justEntered_) || key->key() == Qt::Key_Space ||
            key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))
            return false;
    }
    return QAbstractSpinBox::event(event);
}

} // namespace physarum
