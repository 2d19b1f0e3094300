#include "flow/refinement.h"

#include "base/problem_facts.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace physarum {

bool Refinement::roundingShows(std::span<const Commodity> columns, linalg::Block leading) const {
    constexpr double harmlessShare = 5e-7;
    const double flowPerPotential =
        std::numeric_limits<double>::epsilon() *
        std::accumulate(conductances_.begin(), conductances_.end(), 0.0);
    for (std::size_t c = 0; c < columns.size(); ++c) {
        // By the maximum principle, no potential is further from 0 than those at the supplies.
        double largest = 0;
        for (const Supply& supply : columns[c])
            largest = std::max(largest, std::abs(leading.row(factor_.rank(supply.node))[c]));
        if (flowPerPotential * largest > harmlessShare * amountOf(columns[c]))
            return true;
    }
    return false;
}

Potentials Refinement::refine(std::span<const Commodity> columns, linalg::Block leading) {
    if (!roundingShows(columns, leading))
        return {leading};
    const std::size_t size = factor_.blockSize(leading.width);
    storage_.reserve(size);
    const linalg::Block missing{storage_.data(), leading.width};
    std::fill_n(missing.values, size, 0.0);
    for (std::size_t c = 0; c < columns.size(); ++c)
        for (const Supply& supply : columns[c])
            missing.row(factor_.rank(supply.node))[c] += supply.amount;
    // Edge by edge, because the difference of two close potentials is exact.
    const auto edges = factor_.edgeRanks();
    for (std::size_t e = 0; e < edges.size(); ++e) {
        const auto [from, to] = edges[e];
        for (int c = 0; c < leading.width; ++c) {
            const double flow = conductances_[e] * (leading.row(from)[c] - leading.row(to)[c]);
            missing.row(from)[c] -= flow;
            missing.row(to)[c] += flow;
        }
    }
    factor_.solveInPlace(missing);
    return {leading, missing};
}

void Refinement::measureDrops(const Potentials& potentials, std::span<double> squaredDrops,
                              bool accumulate) const {
    if (!potentials.trailing.values) {
        factor_.measureDrops(potentials.leading, squaredDrops, accumulate);
        return;
    }
    const auto edges = factor_.edgeRanks();
    for (std::size_t e = 0; e < edges.size(); ++e) {
        double squares = accumulate ? squaredDrops[e] : 0;
        for (int c = 0; c < potentials.leading.width; ++c) {
            const double drop = potentials.drop(edges[e], c);
            squares += drop * drop;
        }
        squaredDrops[e] = squares;
    }
}

} // namespace physarum
