#pragma once

#include "physarum/state.h"
#include "scene/link_network.h"
#include "scene/network.h"

#include <mutex>
#include <stop_token>

namespace physarum {

/// The links of one state, in the view and at the cutoff of a style. The first thread that asks
/// works them out, and all others share its result.
class LazyLinks {
public:
    LazyLinks(std::shared_ptr<const Network> network, std::shared_ptr<const State> state)
        : network_(std::move(network)), state_(std::move(state)) {}

    /// A stop request throws Cancelled.
    std::shared_ptr<const LinkNetwork> get(const Style& style,
                                           const std::stop_token& stop = {}) const;
    /// Null unless they have been worked out. It never waits for that.
    std::shared_ptr<const LinkNetwork> peek(const Style& style) const;

private:
    using Key = std::pair<double, bool>;
    static Key keyOf(const Style& style) {
        return {style.cutoff, style.view == NetworkView::Straight};
    }

    std::shared_ptr<const Network> network_;
    std::shared_ptr<const State> state_;
    mutable std::mutex working_;
    mutable std::mutex resultMutex_;
    mutable Key key_;
    mutable std::shared_ptr<const LinkNetwork> links_;
};

} // namespace physarum
