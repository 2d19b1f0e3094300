#include "flow/momentum.h"

#include <algorithm>
#include <cmath>

namespace physarum {
namespace {

/// At this age the share is one half.
constexpr double rampSteps = 1.5;
/// What is left of the share on an edge that has just overshot.
constexpr double dampingAfterTurn = 0.75;
constexpr double largestRatio = 20;

double largestShare(const System& system) {
    if (system.limit() == Limit::Optimum)
        return 0.999;
    // Where a saturating edge can rest either thick or dead, overshooting would choose for it.
    const bool bistable = system.limit() == Limit::FixedPoint && system.dynamics().restingCapacity;
    return bistable ? 0 : 0.9;
}

/// A Pade approximation of (aim / last)^share, which spares a logarithm for each edge.
double overshoot(double aim, double last, double share) {
    return ((1 + share) * aim + (1 - share) * last) / ((1 - share) * aim + (1 + share) * last);
}

} // namespace

void Momentum::move(const std::vector<double>& aims, double barrier) {
    previousAims_.resize(aims.size());
    linalg::overSlices(system_.pool(), system_.edgeCount(), [&](int begin, int end) {
        const double share = std::min(largestShare(system_), age_ / (age_ + rampSteps));
        const double m = barrier;
        const CapacityRange range = system_.range();
        const double* wanted = aims.data();
        double* x = system_.state.capacities.data();
        double* previous = previousAims_.data();
#pragma omp simd
        for (int e = begin; e < end; ++e) {
            const double plain = wanted[e];
            const double aim =
                linalg::greater(m > 0 ? m + std::sqrt(m * m + plain * plain) : plain, range.floor);
            const double last =
                linalg::within(previous[e], aim * (1 / largestRatio), aim * largestRatio);
            const bool steady = (aim > last) == (aim > x[e]);
            previous[e] = aim;
            x[e] = range.bounded(
                aim * overshoot(aim, last, steady ? share : dampingAfterTurn * share), x[e]);
        }
    });
    ++age_;
}

} // namespace physarum
