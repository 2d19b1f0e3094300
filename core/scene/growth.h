#pragma once

#include "physarum/state.h"
#include "scene/network.h"

#include <variant>

namespace physarum {

/// Where a run stood, in terms that outlast the numbering of a mesh. Above beta = 1 a network
/// depends on its history, so its scene alone cannot bring it back.
struct Growth {
    /// A place on a mesh, or the id of a node of an explicit graph.
    using End = std::variant<Point, std::string>;
    struct Strand {
        End from;
        End to;
        double capacity = 0;

        bool operator==(const Strand&) const = default;
    };

    int step = 0;
    double time = 0;
    /// Those between the same two ends stand for parallel edges in their order.
    std::vector<Strand> strands;

    bool operator==(const Growth&) const = default;
};

/// Keeps the edges of `live`, and the others that have not withered yet.
Growth growthOf(const Network& network, const State& state, const std::vector<int>& live);

struct Resumption {
    /// Fit for SimulationOptions::start. Empty if no strand has an edge.
    std::vector<double> capacities;
    /// Empty if every strand has one.
    std::string warning;
};

Resumption resume(const Growth& growth, const Network& network);

} // namespace physarum
