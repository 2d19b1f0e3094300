#pragma once

#include "desk/appraiser.h"
#include "widgets/labels.h"

#include <QSlider>

namespace physarum {

/// Shows the network on screen as it would stand after each stage of its build order.
class StageSlider : public QSlider {
public:
    explicit StageSlider(Appraiser& appraiser) : QSlider(Qt::Horizontal) {
        describe(this, "Stage",
                 "See the network stage by stage, in the order in which to build it");
        setMinimumHeight(20);
        setEnabled(false);
        connect(this, &QSlider::valueChanged, &appraiser, [this, &appraiser](int stage) {
            appraiser.setStage(stage < maximum() ? std::optional(stage) : std::nullopt);
        });
        connect(&appraiser, &Appraiser::changed, this, [this, &appraiser] {
            const auto& table = appraiser.latest().table;
            const QSignalBlocker quiet(this);
            setEnabled(table && table->stages.size() > 1);
            if (isEnabled())
                setMaximum(static_cast<int>(table->stages.size()) - 1);
            setValue(appraiser.stage().value_or(maximum()));
        });
    }
};

} // namespace physarum
