#include "flow/potential_repair.h"

#include "linalg/vectorized.h"

#include <bit>
#include <cmath>
#include <limits>
#include <utility>

namespace physarum {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
/// These two are shares of the tolerance.
constexpr double easingPerPass = 0.06;
constexpr double slopeMargin = 0.05;
constexpr double overRelaxation = 1.8;

} // namespace

SlopeLimit::SlopeLimit(double tolerance, double passes)
    : steepest(1 + easingPerPass * passes * tolerance), aim(1 - slopeMargin * tolerance) {}

double SlopeLimit::cut(double slope) const {
    return linalg::lesser(overRelaxation * (1 - aim / slope), 1);
}

PotentialRepair::PotentialRepair(std::span<const linalg::RankPair> edges,
                                 std::vector<double> mobility)
    : edges_(edges), mobility_(std::move(mobility)),
      graph_(static_cast<int>(mobility_.size()), edges), safeUntil_(edges.size()) {}

void PotentialRepair::wake(int edge) {
    safeUntil_[edge] = never;
    waiting_[edge / 64] |= std::uint64_t{1} << (edge % 64);
}

void PotentialRepair::wakeEdgesAround(int node) {
    for (const auto [other, edge] : graph_.at(node))
        if (travelled_[node] + travelled_[other] > safeUntil_[edge])
            wake(edge);
}

double PotentialRepair::relax(linalg::Block potentials, int edge, double allowed,
                              const SlopeLimit& limit) {
    const auto [from, to] = edges_[edge];
    double* a = potentials.row(from);
    double* b = potentials.row(to);
    double squares = 0;
#pragma omp simd reduction(+ : squares)
    for (int c = 0; c < potentials.width; ++c)
        squares += (a[c] - b[c]) * (a[c] - b[c]);
    const double drop = std::sqrt(squares);
    if (drop <= limit.steepest * allowed)
        return drop;
    const double cut = limit.cut(drop / allowed);
    const double fromShare = cut * mobility_[from] / (mobility_[from] + mobility_[to]);
    const double toShare = cut - fromShare;
#pragma omp simd
    for (int c = 0; c < potentials.width; ++c) {
        const double difference = a[c] - b[c];
        a[c] -= fromShare * difference;
        b[c] += toShare * difference;
    }
    travelled_[from] += fromShare * drop;
    travelled_[to] += toShare * drop;
    wakeEdgesAround(from);
    wakeEdgesAround(to);
    return (1 - cut) * drop;
}

int PotentialRepair::sweep(linalg::Block potentials, std::span<const double> allowed,
                           const SlopeLimit& limit) {
    int visits = 0;
    for (std::size_t word = 0; word < waiting_.size(); ++word) {
        for (std::uint64_t bits = std::exchange(waiting_[word], 0); bits != 0; bits &= bits - 1) {
            const int e = static_cast<int>(64 * word) + std::countr_zero(bits);
            const double drop = relax(potentials, e, allowed[e], limit);
            safeUntil_[e] = limit.steepest * allowed[e] - drop + travelled_[edges_[e].from] +
                            travelled_[edges_[e].to];
            ++visits;
        }
    }
    return visits;
}

bool PotentialRepair::run(linalg::Block potentials, std::span<const double> allowed,
                          std::span<const double> squaredDrops, double tolerance,
                          const std::function<bool(const SlopeLimit&)>& promising) {
    travelled_.assign(mobility_.size(), 0.0);
    waiting_.assign(edges_.size() / 64 + 1, 0);
    for (int e = 0; e < std::ssize(edges_); ++e) {
        safeUntil_[e] = allowed[e] - std::sqrt(squaredDrops[e]);
        if (safeUntil_[e] < 0)
            wake(e);
    }
    constexpr double passesBetweenChecks = 0.1;
    for (double passes = 0, nextCheck = 0; passes < SlopeLimit::mostPasses;) {
        const SlopeLimit limit(tolerance, passes);
        if (passes >= nextCheck) {
            if (!promising(limit))
                return false;
            nextCheck = passes + passesBetweenChecks;
        }
        const int visits = linalg::vectorized([&] { return sweep(potentials, allowed, limit); });
        if (visits == 0)
            return true;
        passes += visits / static_cast<double>(edges_.size());
    }
    return false;
}

} // namespace physarum
