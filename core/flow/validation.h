#pragma once

#include "base/disjoint_sets.h"
#include "base/message.h"
#include "physarum/problem.h"

#include <string_view>

namespace physarum {

/// Within this range, products and squares of costs, amounts and capacities stay finite.
inline bool isMagnitude(double value) {
    return value >= 1e-100 && value <= 1e100;
}

/// The parts of `place` are joined only on failure, since this runs for every edge.
template <class... Parts>
void checkMagnitude(double value, const Parts&... place) {
    if (!isMagnitude(value))
        fail(place..., " is ", value,
             value > 0 ? ", but must lie between 1e-100 and 1e100"
                       : ", but must be a number above 0");
}

void checkEdgeSettings(const EdgeSettings& settings, std::string_view place);

/// The components of the edges that do not start closed.
DisjointSets openComponents(const Problem& problem);
/// Whether the supplies sum to zero on each component, up to rounding.
bool isBalanced(const Commodity& commodity, DisjointSets& components);
bool routesEveryDemand(const Problem& problem, DisjointSets& components);

/// The largest cost over the least.
double costSpread(const Problem& problem);

/// Each throws an Error that names the first fault.
void validate(const Problem& problem);
void validate(const MatrixProblem& problem);

} // namespace physarum
