#pragma once

#include <optional>
#include <vector>

namespace physarum {

/// The figures of one set of capacities.
struct Measures {
    int step = 0;
    double time = 0;
    /// The sum of c x.
    double cost = 0;
    /// tr(B'P).
    double energy = 0;
    /// Half of cost plus energy. Under `beta`, x^(2-beta) / (2-beta) stands for x in the cost.
    double lyapunov = 0;
    /// The sum of c q^Gamma. Where there is a lower bound, this is the upper bound.
    double objective = 0;
    /// The best so far. Set only where the limit of the dynamics is the two-norm optimum.
    std::optional<double> lowerBound;
    /// How far from rest: the sum of c |x' - x| over that of c x, where x' is the capacity at
    /// which an edge would rest with its present flow. It does not see a dead edge that is about to
    /// regrow; the gap does.
    double imbalance = 0;

    std::optional<double> gap() const {
        if (!lowerBound)
            return std::nullopt;
        return *lowerBound < objective ? 1 - *lowerBound / objective : 0;
    }
};

struct State {
    Measures measures;
    std::vector<double> capacities;
    /// For each edge, the norm of its flows that the dynamics uses.
    std::vector<double> flows;
};

} // namespace physarum
