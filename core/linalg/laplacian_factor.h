#pragma once

#include "linalg/aligned.h"
#include "linalg/kernels.h"
#include "linalg/thread_pool.h"

#include <span>
#include <vector>

namespace physarum::linalg {

/// Solves L P = B for the Laplacian of a weighted graph: analyse once, then factorize and solve as
/// often as the weights change. Weights may be zero and may span any range. One node of each
/// component is grounded, so each column of B must sum to zero on each component.
class LaplacianFactor {
public:
    /// The edges' costs are not used. `positions` may be empty.
    LaplacianFactor(int nodeCount, std::span<const Edge> edges, std::span<const Point> positions,
                    ThreadPool& pool, const Kernels& kernels = supportedKernels().front());

    void factorize(std::span<const double> edgeWeights);

    /// The doubles that a block of this many columns needs.
    std::size_t blockSize(int columns) const {
        return (analysis_.rank.size() + 1) * wholeTiles(columns);
    }
    /// The row of a node in a block.
    int rank(int node) const { return analysis_.rank[node]; }

    std::span<const RankPair> edgeRanks() const { return edgeRanks_; }

    /// Leaves the potentials in `storage`, which holds blockSize(columns.size()) doubles.
    Block solve(std::span<const Commodity> columns, double* storage);

    /// Adds to each edge's sum the squared norm of the potential drops across it.
    void addSquaredDrops(Block potentials, std::span<double> sums) const;

    /// Sparse columns F with F F' = L, as many as L's rank, in the order of elimination.
    std::vector<Commodity> rootColumns() const;

private:
    FactorView view() const { return {&analysis_, weights_.data(), inversePivots_.data()}; }

    ThreadPool& pool_;
    const Kernels& kernels_;
    Analysis analysis_;
    std::vector<RankPair> edgeRanks_;
    AlignedArray weights_;
    AlignedArray inversePivots_;
    AlignedArray workspace_;
};

} // namespace physarum::linalg
