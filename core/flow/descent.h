#pragma once

#include "flow/system.h"

#include <vector>

namespace physarum {

/// Moves a system towards its limit in the largest steps that work. Each aims at the resting
/// capacities and, where the limit does not depend on the path, overshoots by momentum.
class Descent {
public:
    /// `gap` is the one to be proven, if there is a proof.
    Descent(System& system, double gap);

    void step();

private:
    void lowerBarrier();

    System& system_;
    double gap_;
    double totalCost_ = 0;
    /// Keeps dead edges just alive enough for their slopes to stay below 1, which the proof needs.
    double barrier_ = 0;
    int age_ = 0;
    std::vector<double> previousAims_;
};

} // namespace physarum
