#pragma once

#include "physarum/problem.h"

#include <memory>
#include <vector>

namespace physarum::yardstick {

/// The paper's method, written competently: Eigen's SimplicialLDLT analysed once, one solve for
/// each demand, and Euler steps of the two-norm dynamics. For pair demands on a connected graph.
class PlainMethod {
public:
    PlainMethod(const Problem& problem, double capacity);
    ~PlainMethod();

    /// Finds the flows of the present capacities, and moves the capacities by them.
    void step(double dt);

    std::vector<double> capacities;
    /// As they were before the last step.
    std::vector<double> flows;

private:
    struct Solver;
    const Problem& problem_;
    std::unique_ptr<Solver> solver_;
};

} // namespace physarum::yardstick
