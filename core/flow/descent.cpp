#include "flow/descent.h"

#include <algorithm>

namespace physarum {
namespace {

/// The barrier is this share of the gap times the mean flow, and costs twice that share of the gap.
constexpr double barrierShare = 0.02;
constexpr double fastestBarrierFall = 0.5;
/// The gap that a repair can prove is about this share of the imbalance.
constexpr double provableShare = 0.95;

} // namespace

Descent::Descent(System& system, double gap) : system_(system), gap_(gap), momentum_(system) {}

void Descent::lowerBarrier() {
    const Measures& measures = system_.state.measures;
    // The second term keeps a small demand from drowning in the barrier of a large one.
    const double unit = std::min(barrierShare * measures.objective / system_.totalCost(),
                                 system_.field().finestFlow());
    const double proven = measures.gap().value_or(1);
    // A start may rest on the wrong edges, so at first only the proof tells how far off it is.
    if (momentum_.age() == 0) {
        barrier_ = unit * proven;
        return;
    }
    const double likely = std::max(gap_, std::min(proven, measures.imbalance));
    barrier_ = std::clamp(unit * likely, fastestBarrierFall * barrier_, barrier_);
}

void Descent::tryProof() {
    const Measures& measures = system_.state.measures;
    const int age = momentum_.age();
    const double provable = provableShare * measures.imbalance;
    if (measures.gap() <= gap_ || age < nextProof_)
        return;
    if (provable < gap_) {
        system_.raiseLowerBound(gap_, measures.objective * (1 - gap_));
        nextProof_ = age + 2 + age / 16;
    } else if (measures.imbalance < nextMilestone_ && provable > 10 * gap_) {
        system_.raiseLowerBound();
        nextMilestone_ = measures.imbalance / 10;
    }
}

void Descent::step() {
    const bool provable = system_.limit() == Limit::Optimum;
    if (provable)
        lowerBarrier();
    momentum_.step(system_.restingCapacities(), barrier_);
    ++system_.state.measures.step;
    if (provable)
        tryProof();
}

} // namespace physarum
