#pragma once

#include "scene/plan.h"
#include "widgets/form.h"

class QComboBox;
class QLineEdit;

namespace physarum {

class Desk;

/// The choice of a goal, and the button that makes a plan for it.
class GoalForm : public Form {
    Q_OBJECT

public:
    explicit GoalForm(Desk& desk);

    /// Stops a search that is running.
    void makePlan();

private:
    GoalKind kind() const;
    std::optional<double> budget() const;
    void follow();

    Desk& desk_;
    QComboBox* kinds_;
    QLineEdit* budget_;
    QPushButton* button_;
};

} // namespace physarum
