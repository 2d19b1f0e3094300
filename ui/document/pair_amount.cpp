#include "document/pair_amount.h"

#include "base/numbers.h"
#include "scene/demands.h"

namespace physarum {

bool isListed(const Scene& scene, TerminalPair pair) {
    return std::any_of(scene.demands.pairs->begin(), scene.demands.pairs->end(),
                       [pair](const Demand& demand) { return joins(demand, pair); });
}

double typicalPairAmount(const Scene& scene) {
    std::vector<double> amounts;
    for (const Demand& demand : pairDemands(scene))
        amounts.push_back(demand.amount);
    return median(std::move(amounts));
}

} // namespace physarum
