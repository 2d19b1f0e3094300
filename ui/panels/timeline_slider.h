#pragma once

#include <QSlider>

namespace physarum {

class Runner;

/// Scrubs through the moments of the run.
class TimelineSlider : public QSlider {
public:
    explicit TimelineSlider(Runner& runner);
};

} // namespace physarum
