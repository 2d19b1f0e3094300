#include "panels/progress_panel.h"

#include "document/document.h"
#include "panels/figures.h"
#include "panels/surveyor.h"
#include "runner/runner.h"
#include "widgets/labels.h"

namespace physarum {

ProgressChart::ProgressChart(Document& document, Runner& runner)
    : document_(document), runner_(runner) {
    describe(this, "Progress", "Cost and energy meet in the limit. Drag here to go back in time");
    delay_.setSingleShot(true);
    delay_.setInterval(70);
    connect(&delay_, &QTimer::timeout, this, &ProgressChart::follow);
    connect(&runner, &Runner::changed, this, [this] {
        if (!delay_.isActive())
            delay_.start();
    });
    connect(this, &Chart::pressedAt, &runner,
            [&runner](double step) { runner.seek(qRound(step)); });
}

void ProgressChart::follow() {
    const std::shared_ptr<const Frame> frame = runner_.frame();
    Content content{.x = {"step", true, 1},
                    .y = {{}, true},
                    .legend = true,
                    .placeholder = "Cost and energy show here as the network grows"};
    if (frame->state) {
        const Measures& now = frame->state->measures;
        const auto add = [&](const char* name, Surveyor::Role colour, auto member) {
            const std::optional<double> value = now.*member;
            Series series{name,
                          Surveyor::colourOf(colour, document_.scene().style.theme),
                          {},
                          {},
                          value ? figure(*value, 5) : "none"};
            for (const Measures& measures : frame->history)
                if (const std::optional<double> past = measures.*member)
                    series.points.push_back({static_cast<double>(measures.step), *past});
            content.series.push_back(std::move(series));
        };
        add("Cost", Surveyor::Current, &Measures::cost);
        add("Energy", Surveyor::ShortestPaths, &Measures::energy);
        add("Lyapunov", Surveyor::Pinned, &Measures::lyapunov);
        add("Lower bound", Surveyor::SpanningTree, &Measures::lowerBound);
        // An early bound is far too low to be worth the room.
        content.lowestY = 0.8 * std::min({now.cost, now.energy, now.objective});
        for (const Measures& measures : frame->history)
            content.lowestY = std::min({content.lowestY, measures.cost, measures.energy});
        if (!frame->history.empty() && now.step < frame->history.back().step)
            content.cursorX = now.step;
    }
    setContent(std::move(content));
}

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
