#include "flow/revival.h"

#include "flow/momentum.h"

#include <algorithm>
#include <numeric>

namespace physarum {
namespace {

/// The haze is at most these shares of the finest flow and of the mean flow.
constexpr double hazeBesideFinest = 0.01;
constexpr double hazeBesideMean = 0.03;

/// The sum of c times a number for each edge.
double priceOf(const std::vector<double>& amounts, System& system) {
    return std::inner_product(amounts.begin(), amounts.end(), system.field().costs().begin(), 0.0);
}

double hazeFlow(System& system) {
    return std::min(hazeBesideFinest * system.field().finestFlow(),
                    hazeBesideMean * priceOf(system.state.flows, system) / system.totalCost());
}

void jump(System& system, const std::vector<double>& aims, int steps) {
    for (Momentum momentum(system); momentum.age() < steps;)
        momentum.step(aims);
}

} // namespace

int liftDeadEdges(System& system) {
    const double finest = system.field().finestFlow();
    const double haze = system.restingCapacity(finest) * (hazeFlow(system) / finest);
    int lifted = 0;
    for (double& capacity : system.state.capacities) {
        lifted += capacity > 0 && capacity < haze ? 1 : 0;
        capacity = system.range().bounded(std::max(capacity, haze), capacity);
    }
    if (lifted > 0)
        system.evaluate();
    return lifted;
}

void revive(System& system) {
    const int lifted = liftDeadEdges(system);
    // A young network is still open everywhere, and a jump would only skip its thinning.
    const bool thinning =
        system.state.measures.cost > 1.1 * priceOf(system.restingCapacities(), system);
    if (thinning && lifted < system.edgeCount() / 10)
        return;

    // Above beta 1 a thin edge shrinks whatever it offers. So first come steps in which capacity
    // follows flow, and every shortcut grows. The dynamics' own steps then clear the haze.
    const bool restsAtFlow = &system.restingCapacities() == &system.state.flows;
    jump(system, system.state.flows, restsAtFlow ? 8 : 6);
    jump(system, system.restingCapacities(), restsAtFlow ? 0 : 7);
}

} // namespace physarum
