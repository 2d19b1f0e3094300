#pragma once

#include <QAbstractSpinBox>

#include <limits>

namespace physarum {

/// A number of any size, from 1e-9 to 1e12, which QDoubleSpinBox's fixed decimals cannot show.
class NumberField : public QAbstractSpinBox {
    Q_OBJECT

public:
    /// Without a `step`, the arrows move the leading digit.
    explicit NumberField(double step = 0, QWidget* parent = nullptr);

    double value() const { return value_; }
    /// Leaves alone what is being typed, unless the value is new.
    void setValue(double value);

    void stepBy(int steps) override;
    QSize sizeHint() const override { return {90, QAbstractSpinBox::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return {50, sizeHint().height()}; }

signals:
    /// The field shows the old value until `setValue` takes the new one.
    void entered(double value);
    void rejected(const QString& reason);

protected:
    StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }
    bool event(QEvent* event) override;

private:
    void showValue();
    void readText();

    double step_;
    /// The line edit's own flag is cleared by Enter, before the text can be read.
    bool typed_ = false;
    bool justEntered_ = false;
    double value_ = std::numeric_limits<double>::quiet_NaN();
};

} // namespace physarum
