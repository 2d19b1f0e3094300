#pragma once

#include "linalg/analysis.h"

#include <span>
#include <vector>

namespace physarum::linalg {

/// The numbers of a factorization L = (I - W/D) D (I - W/D)'. W holds the weights, all positive or
/// zero, that join each node to later ones when it is eliminated, and D their sums.
struct FactorView {
    const Analysis* analysis;
    double* weights;
    /// 1/D, and 0 for the last node of each component, which grounds it.
    double* inversePivots;
};

/// Columns side by side, a row for each rank and one spare. The width is whole tiles.
struct Block {
    double* values;
    int width;

    double* row(int rank) const { return values + static_cast<std::size_t>(rank) * width; }
};

struct RankPair {
    int from;
    int to;
};

/// Where to put the squared norm of the potential drops across each edge.
struct DropSums {
    const RankPair* edges = nullptr;
    double* sums = nullptr;
    bool accumulate = false;
};

/// The inner loops, compiled for one instruction set.
struct Kernels {
    const char* name;
    void (*factorize)(const FactorView&, const Analysis::Task&, const double* edgeWeights,
                      double* workspace);
    /// On the tile of columns that begins at `column`.
    void (*forward)(const FactorView&, std::span<const int> supernodes, Block, int column);
    /// The rows of a supernode that is not `reached` count as zero and need no initialising.
    /// Drops are summed along the way, while their rows are in the cache.
    void (*backward)(const FactorView&, const Analysis::Task&, const char* reached, Block,
                     DropSums);
    void (*sumDrops)(const FactorView&, const Analysis::Task&, Block, DropSums);
};

/// Those that this processor can run, fastest first.
const std::vector<Kernels>& supportedKernels();

} // namespace physarum::linalg
