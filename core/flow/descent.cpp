#include "flow/descent.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace physarum {

Descent::Descent(System& system, double gap) : system_(system), gap_(gap) {
    const std::vector<double>& costs = system.field().costs();
    totalCost_ = std::accumulate(costs.begin(), costs.end(), 0.0);
}

void Descent::lowerBarrier() {
    const Measures& measures = system_.state.measures;
    const double gap = measures.gap().value_or(1);
    // The second term keeps a small demand from drowning in the barrier of a large one.
    const double wanted =
        gap * std::min(0.01 * measures.objective / totalCost_, system_.field().finestFlow());
    barrier_ = age_ == 0 ? wanted : std::min(barrier_, wanted);
}

void Descent::step() {
    const Limit limit = system_.limit();
    if (limit == Limit::Optimum)
        lowerBarrier();
    const bool pathMatters =
        limit != Limit::Optimum && limit != Limit::Unique && system_.dynamics().restingCapacity;
    const double momentum =
        pathMatters ? 0 : std::min(limit == Limit::Optimum ? 0.98 : 0.9, age_ / (age_ + 3.0));
    const double damp = 0.9;
    previousAims_.resize(system_.edgeCount(), 1.0);
    system_.pool().runSlices(system_.edgeCount(), [&, barrier = barrier_](int begin, int end) {
        double* x = system_.state.capacities.data();
        double* previous = previousAims_.data();
        const double* resting = system_.restingCapacities().data();
        const double floor = system_.floor();
#pragma omp simd
        for (int e = begin; e < end; ++e) {
            const double aim = std::max(
                barrier > 0 ? barrier + std::sqrt(barrier * barrier + resting[e] * resting[e])
                            : resting[e],
                floor);
            const double last = std::clamp(previous[e], aim / 20, aim * 20);
            const double power = (aim > last) == (aim > x[e]) ? momentum : damp * momentum;
            // A Pade approximation of (aim / last)^power, which spares a logarithm for each edge.
            const double overshoot =
                ((1 + power) * aim + (1 - power) * last) / ((1 - power) * aim + (1 + power) * last);
            previous[e] = aim;
            x[e] = x[e] == 0 ? 0 : std::max(aim * overshoot, floor);
        }
    });
    ++age_;
    system_.evaluate();
    Measures& measures = system_.state.measures;
    ++measures.step;
    if (measures.lowerBound && measures.gap() > gap_) {
        const double refined = system_.field().refineLowerBound(measures.objective * (1 - gap_));
        measures.lowerBound = std::clamp(refined, *measures.lowerBound, measures.objective);
    }
}

} // namespace physarum
