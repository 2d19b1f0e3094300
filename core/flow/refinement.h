#pragma once

#include "linalg/laplacian_factor.h"

#include <span>

namespace physarum {

/// Potentials as the sum of two parts, which together hold twice the digits of a double.
struct Potentials {
    linalg::Block leading;
    /// Has no values where the leading part is precise enough.
    linalg::Block trailing{};

    double drop(linalg::RankPair edge, int column) const {
        const auto across = [&](linalg::Block part) {
            return part.row(edge.from)[column] - part.row(edge.to)[column];
        };
        return trailing.values ? across(leading) + across(trailing) : across(leading);
    }
};

/// Iterative refinement. Behind a very dear edge, potentials are so large that their last digit
/// swamps the drops across cheap edges. What the flows then miss is solved for once more.
class Refinement {
public:
    /// `conductances` are those that `factor` was last given, whenever this is used.
    Refinement(linalg::LaplacianFactor& factor, std::span<const double> conductances)
        : factor_(factor), conductances_(conductances) {}

    /// `leading` is the solution for these columns. The result lasts until the next call.
    Potentials refine(std::span<const Commodity> columns, linalg::Block leading);

    /// Puts or adds each edge's squared norm of drops.
    void measureDrops(const Potentials& potentials, std::span<double> squaredDrops,
                      bool accumulate) const;

private:
    bool roundingShows(std::span<const Commodity> columns, linalg::Block leading) const;

    linalg::LaplacianFactor& factor_;
    std::span<const double> conductances_;
    linalg::AlignedArray storage_;
};

} // namespace physarum
