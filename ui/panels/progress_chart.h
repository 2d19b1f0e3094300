#pragma once

#include "runner/throttle.h"
#include "widgets/chart.h"

namespace physarum {

class Document;
class Runner;

/// Cost, energy, the Lyapunov value and the lower bound, step by step. Pressing in it goes back
/// to that step.
class ProgressChart : public Chart {
public:
    ProgressChart(Document& document, Runner& runner);

private:
    void follow();

    Document& document_;
    Runner& runner_;
    Throttle delay_{70, [this] { follow(); }};
};

} // namespace physarum
