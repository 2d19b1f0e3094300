#pragma once

#include "scene/scene.h"

#include <stop_token>
#include <vector>

namespace physarum {

/// The pair demands between terminals: those of the rule, then the listed ones, each of which
/// replaces the rule's demand for its pair. All amounts are positive. Throws an Error if they
/// pass the limit.
std::vector<Demand> pairDemands(const Scene& scene, const std::stop_token& stop = {});

/// What `pairDemands` gives two different terminals in all, without listing the other pairs.
double pairAmount(const Scene& scene, int from, int to);

/// Under the `influence` rule, what one terminal sends to each of the others, leaving out the
/// pairs that are listed.
class Influence {
public:
    explicit Influence(const Scene& scene);
    std::vector<Demand> sharesOf(int terminal) const;

private:
    const std::vector<Terminal>& terminals_;
    std::vector<std::vector<int>> listed_;
};

} // namespace physarum
