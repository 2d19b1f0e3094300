#pragma once

#include <QLabel>

namespace physarum {

// All of these show text as it is, never as markup.

QLabel* newLabel(const QString& text = {});
/// Smaller and fainter, and wrapped.
QLabel* newNote(const QString& text = {});
QLabel* newHeading(const QString& text = {});

/// A tooltip that shows `text` as it is.
QString plainToolTip(const QString& text);
/// Gives a widget its accessible name and its tooltip.
void describe(QWidget* widget, const QString& name, const QString& toolTip);
/// A message from the core, with a capital and a full stop.
QString sentence(QString text);

/// One line, cut short with an ellipsis where it does not fit.
class ElidedLabel : public QLabel {
public:
    ElidedLabel();

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace physarum
