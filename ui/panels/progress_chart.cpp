#include "panels/progress_chart.h"

#include "document/document.h"
#include "panels/figures.h"
#include "render/palette.h"
#include "runner/runner.h"
#include "widgets/labels.h"

namespace physarum {

ProgressChart::ProgressChart(Document& document, Runner& runner)
    : document_(document), runner_(runner) {
    describe(this, "Progress", "Cost and energy meet in the limit. Drag here to go back in time");
    connect(&runner, &Runner::changed, this, [this] { delay_.request(); });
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
        const auto add = [&](const char* name, int colour, auto member) {
            const std::optional<double> value = now.*member;
            Series series{name,
                          seriesColour(colour, document_.scene().style.theme),
                          {},
                          {},
                          value ? figure(*value, 5) : "none"};
            for (const Measures& measures : frame->history)
                if (const std::optional<double> past = measures.*member)
                    series.points.push_back({static_cast<double>(measures.step), *past});
            content.series.push_back(std::move(series));
        };
        add("Cost", 0, &Measures::cost);
        add("Energy", 3, &Measures::energy);
        add("Lyapunov", 1, &Measures::lyapunov);
        add("Lower bound", 2, &Measures::lowerBound);
        // An early bound is far too low to be worth the room.
        content.lowestY = 0.8 * std::min({now.cost, now.energy, now.objective});
        for (const Measures& measures : frame->history)
            content.lowestY = std::min({content.lowestY, measures.cost, measures.energy});
        if (!frame->history.empty() && now.step < frame->history.back().step)
            content.cursorX = now.step;
    }
    setContent(std::move(content));
}

} // namespace physarum
