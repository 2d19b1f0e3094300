#pragma once

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QKeyEvent>
#include <QSlider>

namespace physarum {

/// Space plays and pauses, unless the keyboard was used to reach a control that needs it.
class KeyboardManners : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Polish && event->type() != QEvent::ShortcutOverride &&
            event->type() != QEvent::Wheel)
            return false;
        const bool needsSpace =
            qobject_cast<QAbstractButton*>(watched) || qobject_cast<QComboBox*>(watched);
        const bool turnsWithWheel = qobject_cast<QComboBox*>(watched) ||
                                    qobject_cast<QAbstractSpinBox*>(watched) ||
                                    qobject_cast<QSlider*>(watched);
        auto* widget = qobject_cast<QWidget*>(watched);
        if (event->type() == QEvent::Polish && (needsSpace || turnsWithWheel) &&
            widget->focusPolicy() != Qt::NoFocus && widget->window()->windowType() != Qt::Dialog)
            widget->setFocusPolicy(needsSpace ? Qt::TabFocus : Qt::StrongFocus);
        if (event->type() == QEvent::ShortcutOverride && needsSpace &&
            static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space)
            event->accept();
        // Scrolling a panel must not change the values that pass under the mouse.
        if (event->type() == QEvent::Wheel && turnsWithWheel && !widget->hasFocus()) {
            event->ignore();
            return true;
        }
        return false;
    }
};

} // namespace physarum
