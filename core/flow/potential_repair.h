#pragma once

#include "base/incidence.h"
#include "linalg/laplacian_factor.h"

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace physarum {

/// How a repair treats an edge whose slope is too steep. Any potentials give a lower bound, their
/// energy over their steepest slope, and a few steep edges spoil it. Pulling the ends of those
/// together costs far less energy than scaling all potentials down.
struct SlopeLimit {
    /// `tolerance` is about the share by which the bound may miss the optimum. The limit eases with
    /// the work done, counted in passes over the edges, so that a repair comes to an end.
    SlopeLimit(double tolerance, double passes);

    /// The share of an edge's drop to take out. It overshoots, which settles chains sooner.
    double cut(double slope) const;

    static constexpr int mostPasses = 20;
    double steepest;
    double aim;
};

/// Repairs the potentials of a graph, working only where something has moved.
class PotentialRepair {
public:
    /// Nodes are ranks. `mobility` says how readily each gives way.
    PotentialRepair(std::span<const linalg::RankPair> edges, std::vector<double> mobility);

    /// `allowed` is the drop across each edge at slope 1, infinite for one to leave out, and
    /// `squaredDrops` those of the potentials. Returns false if it gave up, because of the work or
    /// because `promising` said so.
    bool run(linalg::Block potentials, std::span<const double> allowed,
             std::span<const double> squaredDrops, double tolerance,
             const std::function<bool(const SlopeLimit&)>& promising);

private:
    /// Returns the length of the drop that is left.
    double relax(linalg::Block potentials, int edge, double allowed, const SlopeLimit& limit);
    void wake(int edge);
    void wakeEdgesAround(int node);
    /// Relaxes the waiting edges in order, which keeps neighbours in the cache, and counts them.
    int sweep(linalg::Block potentials, std::span<const double> allowed, const SlopeLimit& limit);

    std::span<const linalg::RankPair> edges_;
    std::vector<double> mobility_;
    Incidence graph_;
    /// How far each node has moved in all.
    std::vector<double> travelled_;
    /// An edge cannot be too steep until its ends have together travelled this far.
    std::vector<double> safeUntil_;
    /// A bit for each edge that may be too steep.
    std::vector<std::uint64_t> waiting_;
};

} // namespace physarum
