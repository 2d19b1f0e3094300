#include "panels/timeline_slider.h"

#include "runner/runner.h"
#include "widgets/labels.h"

namespace physarum {

TimelineSlider::TimelineSlider(Runner& runner) : QSlider(Qt::Horizontal) {
    describe(this, "Timeline", "Go back through the run. Play goes on from there");
    setMinimumHeight(20);
    setEnabled(false);
    connect(this, &QSlider::valueChanged, &runner, [&runner](int index) {
        if (const std::shared_ptr<const Frame> frame = runner.frame();
            index < std::ssize(frame->moments))
            runner.seek(frame->moments[index]);
    });
    connect(&runner, &Runner::changed, this, [this, &runner] {
        if (isSliderDown() || (runner.activity() == Activity::Paused && !runner.isCurrent()))
            return;
        const std::shared_ptr<const Frame> frame = runner.frame();
        const std::vector<int>& moments = frame->moments;
        const QSignalBlocker quiet(this);
        setEnabled(frame->state && moments.size() > 1);
        setMaximum(std::max(static_cast<int>(moments.size()) - 1, 0));
        setValue(frame->state ? static_cast<int>(std::lower_bound(moments.begin(), moments.end(),
                                                                  frame->state->measures.step) -
                                                 moments.begin())
                              : 0);
    });
}

} // namespace physarum
