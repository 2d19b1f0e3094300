#pragma once

#include "widgets/form.h"

namespace physarum {

class Desk;

/// Which network is on screen, what it is worth, and the ways to others.
class PlanForm : public Form {
public:
    /// `trigger` carries out the window's action of a name.
    PlanForm(Desk& desk, const std::function<void(const QString&)>& trigger);

protected:
    bool event(QEvent* event) override;

private:
    void addNetworkChoice();
    void addStory();
    void addFigures();

    Desk& desk_;
};

} // namespace physarum
