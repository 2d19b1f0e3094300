#pragma once

#include "physarum/simulation.h"
#include "physarum/solve.h"
#include "support/checks.h"
#include "yardstick/dense_method.h"
#include "yardstick/sample_problems.h"

#include <algorithm>

namespace physarum {

/// Each of the paper's responses g, which all lead to the optimum.
inline std::vector<Model> optimisingModels() {
    return {{},
            {.dynamics = "reactive", .reactivity = 2},
            {.dynamics = "squared", .reactivity = 0.7},
            {.dynamics = "power", .mu = 1.5},
            {.dynamics = "saturating", .mu = 2, .alpha = 0.5},
            {.dynamics = "mirror"}};
}

inline std::vector<Model> allModels() {
    std::vector<Model> models = optimisingModels();
    const std::vector<Model> others{{.dynamics = "one-norm"},
                                    {.dynamics = "beta", .beta = 0.5},
                                    {.dynamics = "beta", .beta = 1.5},
                                    {.dynamics = "flux-power", .mu = 0.8},
                                    {.dynamics = "flux-power", .mu = 1.3},
                                    {.dynamics = "flux-saturating", .mu = 1.8, .alpha = 0.2}};
    models.insert(models.end(), others.begin(), others.end());
    return models;
}

inline Model betaModel(double beta) {
    return {.dynamics = "beta", .beta = beta};
}

inline const State& play(Simulation& simulation, int steps) {
    for (int step = 0; step < steps; ++step)
        simulation.step();
    return simulation.state();
}

template <class AnyProblem>
State played(const AnyProblem& problem, const Model& model, int steps,
             const SimulationOptions& options = {}) {
    Simulation simulation(problem, model, options);
    return play(simulation, steps);
}

/// Nothing is negative, infinite or NaN.
inline bool isSound(const State& state) {
    const auto sound = [](const std::vector<double>& values) {
        return std::all_of(values.begin(), values.end(),
                           [](double value) { return value >= 0 && std::isfinite(value); });
    };
    const Measures& m = state.measures;
    return sound(state.capacities) && sound(state.flows) &&
           sound({m.time, m.cost, m.energy, m.lyapunov, m.objective, m.imbalance,
                  m.lowerBound.value_or(0)});
}

} // namespace physarum
