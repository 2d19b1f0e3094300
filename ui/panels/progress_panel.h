#pragma once

#include "widgets/chart.h"

#include <QSlider>
#include <QTimer>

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
    QTimer delay_;
};

/// Scrubs through the moments of the run.
class TimelineSlider : public QSlider {
public:
    explicit TimelineSlider(Runner& runner);
};

} // namespace physarum
