#include "document/pair_amount.h"

#include "runner/failure.h"
#include "scene/demands.h"

namespace physarum {

double amountOf(const Scene& scene, TerminalPair pair) {
    double amount = 0;
    // A rule that passes the limit gives no demands, and the run says so.
    failureOf([&] {
        for (const Demand& demand : pairDemands(scene))
            amount += joins(demand, pair) ? demand.amount : 0;
    });
    return amount;
}

bool isListed(const Scene& scene, TerminalPair pair) {
    return std::any_of(scene.demands.pairs->begin(), scene.demands.pairs->end(),
                       [pair](const Demand& demand) { return joins(demand, pair); });
}

double typicalPairAmount(const Scene& scene) {
    std::vector<Demand> demands = pairDemands(scene);
    if (demands.empty())
        return 1;
    const auto middle = demands.begin() + std::ssize(demands) / 2;
    std::nth_element(demands.begin(), middle, demands.end(),
                     [](const Demand& a, const Demand& b) { return a.amount < b.amount; });
    return middle->amount;
}

} // namespace physarum
