#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>
#include <vector>

class QHBoxLayout;
class QLabel;

namespace physarum {

/// A message that floats over the canvas and interrupts nothing.
class Banner : public QWidget {
    Q_OBJECT

public:
    enum class Tone { News, Advice, Refusal, Warning };
    struct Choice {
        QString label;
        std::function<void()> chosen;
    };

    Banner(const QString& name, QWidget* parent);

    /// News and refusals go away by themselves; the rest stays until it is closed or replaced.
    /// Empty text hides.
    void say(const QString& text, Tone tone, const QString& details = {},
             const std::vector<Choice>& choices = {});
    /// Empty while hidden.
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
    QHBoxLayout* buttons_;
    Tone tone_ = Tone::News;
    QTimer expiry_;
};

} // namespace physarum
