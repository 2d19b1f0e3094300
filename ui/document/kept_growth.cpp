#include "document/kept_growth.h"

#include "analysis/reduction.h"

namespace physarum {

bool growthIsUnsaved(const Document& document, const Frame& frame) {
    const int step = frame.state ? frame.state->measures.step : 0;
    return document.keepsGrowth() && step > 0 &&
           (!document.growth() || document.growth()->step != step);
}

std::shared_ptr<const Growth> growthToStore(const Frame& frame,
                                            std::shared_ptr<const Growth> saved) {
    // Reset cannot be undone, so it must not cost the file its network.
    if (!frame.state || frame.state->measures.step == 0)
        return saved;
    return std::make_shared<Growth>(
        growthOf(*frame.network, *frame.state, liveEdges(*frame.network, *frame.state)));
}

} // namespace physarum
