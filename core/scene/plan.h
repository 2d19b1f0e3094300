#pragma once

#include "scene/link_network.h"

namespace physarum {

enum class GoalKind {
    /// The paper's objective above beta = 1.
    Beta,
    /// The least cost that connects every demand: the Steiner problem.
    Shortest,
    /// The least travel that a budget buys.
    Budget,
};

struct Goal {
    GoalKind kind = GoalKind::Beta;
    double beta = 1.2;
    double budget = 0;

    /// The power of a link's flow in the objective of `GoalKind::Beta`.
    double flowExponent() const { return 2 * (2 - beta) / (3 - beta); }
    bool operator==(const Goal&) const = default;
};

enum class PlanOrigin { Searched, Drawn, Imported, Pinned };

/// A network that is kept with its scene.
struct Plan {
    /// Unique in the scene.
    std::string name;
    Goal goal;
    PlanOrigin origin = PlanOrigin::Searched;
    LinkNetwork network;

    bool operator==(const Plan&) const = default;
};

} // namespace physarum
