#include "analysis/reduction.h"

#include "analysis/links.h"
#include "flow/cancel.h"

#include <algorithm>

namespace physarum {

Reduction reduce(const Network& network, const State& state, double cutoff,
                 const std::stop_token& stop) {
    const std::vector<double>& flows = state.flows;
    if (flows.empty())
        return {};
    const double least = cutoff * *std::max_element(flows.begin(), flows.end());
    std::vector<int> kept;
    for (int e = 0; e < std::ssize(flows); ++e)
        if (flows[e] >= least && flows[e] > 0)
            kept.push_back(e);
    for (const int e : lifelines(network, flows, kept))
        kept.push_back(e);
    throwIfCancelled(stop);
    return chainIntoLinks(network, state, kept, stop);
}

} // namespace physarum
