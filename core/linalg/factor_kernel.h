#pragma once

#include "linalg/kernels.h"
#include "linalg/simd.h"

#include <algorithm>
#include <cstring>

namespace physarum::linalg {

/// Multifrontal elimination of one supernode. No diagonal is stored: each pivot is the sum of its
/// column, so nothing is ever subtracted and dead edges cannot cancel a pivot.
template <class Isa>
class FrontEliminator {
public:
    PHYSARUM_KERNEL FrontEliminator(const FactorView& factor, int supernode, double* workspace,
                                    double* scratch)
        : analysis_(*factor.analysis), index_(supernode), node_(analysis_.supernodes[supernode]),
          panel_(factor.weights + node_.panel), inversePivots_(factor.inversePivots + node_.first),
          workspace_(workspace), scaled_(scratch), tiles_(wholeTiles(node_.frontSize) / tile),
          tileStride_(static_cast<std::size_t>(node_.pivots) * tile) {}

    PHYSARUM_KERNEL void run(const double* edgeWeights) {
        std::fill_n(panel_, node_.panelSize(), 0.0);
        for (int i = analysis_.placementStarts[index_]; i < analysis_.placementStarts[index_ + 1];
             ++i)
            panel_[analysis_.placements[i].offset] += edgeWeights[analysis_.placements[i].edge];
        addChildren<true>();
        for (int first = 0; first < node_.pivots; first += tile) {
            const int columns = std::min(tile, node_.pivots - first);
            if (first > 0)
                multiplyColumns<true>(first / tile, first, columns,
                                      {panel_ + node_.at(0, first), tileStride_, tile});
            for (int column = first; column < first + columns; ++column)
                finishColumn(first, column);
        }
        if (const std::size_t side = node_.updateSide(); side > 0) {
            const int start = node_.updateStart();
            for (int first = start; first < node_.frontSize; first += tile)
                multiplyColumns<false>(
                    first / tile, node_.pivots, tile,
                    {workspace_ + node_.update + (first - start) * side, tile, side, start / tile});
            addChildren<false>();
        }
    }

private:
    using Vector = typename Isa::Vector;
    static constexpr int perTile = tile / Isa::lanes;

    struct Target {
        double* values;
        std::size_t tileStride;
        std::size_t columnStride;
        int firstTile = 0;
    };

    /// Adds the children's updates: their columns that are pivots here, or the others.
    template <bool ToPanel>
    PHYSARUM_KERNEL void addChildren() {
        for (int c = node_.firstChild; c >= 0; c = analysis_.supernodes[c].nextSibling) {
            const Supernode& child = analysis_.supernodes[c];
            const int* places = analysis_.rowsInParent.data() + child.rows + child.pivots;
            const int size = child.frontSize - child.pivots;
            const std::size_t side = child.updateSide();
            const double* source =
                workspace_ + child.update + (child.pivots - child.updateStart()) * (side + 1);
            const int split =
                static_cast<int>(std::lower_bound(places, places + size, node_.pivots) - places);
            const int start = node_.updateStart();
            for (int j = ToPanel ? 0 : split; j < (ToPanel ? split : size); ++j) {
                const double* from = source + j * side;
                if constexpr (ToPanel) {
                    double* to = panel_ + static_cast<std::size_t>(places[j]) * tile;
                    for (int i = j + 1; i < size; ++i) {
                        const auto place = static_cast<unsigned>(places[i]);
                        to[place / tile * tileStride_ + place % tile] += from[i];
                    }
                } else {
                    double* to =
                        workspace_ + node_.update + (places[j] - start) * node_.updateSide();
                    for (int i = j + 1; i < size; ++i)
                        to[places[i] - start] += from[i];
                }
            }
        }
    }

    /// What the first `depth` pivots add to a tile of columns, from the diagonal down.
    template <bool Accumulate>
    PHYSARUM_KERNEL void multiplyColumns(int diagonalTile, int depth, int columns,
                                         const Target& target) {
        const Vector* rows = vectors<Isa>(panel_ + diagonalTile * tileStride_);
        for (int t = 0; t < depth; ++t) {
            PHYSARUM_UNROLL
            for (int v = 0; v < perTile; ++v)
                vectors<Isa>(scaled_)[t * perTile + v] = rows[t * perTile + v] * inversePivots_[t];
        }
        int rowTile = diagonalTile;
        for (; rowTile + Isa::productTiles <= tiles_; rowTile += Isa::productTiles)
            multiplyTiles<Accumulate, Isa::productTiles>(rowTile, depth, columns, target);
        for (; rowTile < tiles_; ++rowTile)
            multiplyTiles<Accumulate, 1>(rowTile, depth, columns, target);
    }

    template <bool Accumulate, int Tiles>
    PHYSARUM_KERNEL void multiplyTiles(int rowTile, int depth, int columns, const Target& target) {
        constexpr int height = Tiles * perTile;
        constexpr int width = Isa::productColumns;
        for (int first = 0; first < columns; first += width) {
            Vector sums[width][height] = {};
            for (int t = 0; t < depth; ++t) {
                PHYSARUM_UNROLL
                for (int v = 0; v < height; ++v) {
                    const Vector rows = vectors<Isa>(
                        panel_ + (rowTile + v / perTile) * tileStride_)[t * perTile + v % perTile];
                    PHYSARUM_UNROLL
                    for (int c = 0; c < width; ++c)
                        sums[c][v] += rows * scaled_[t * tile + first + c];
                }
            }
            PHYSARUM_UNROLL
            for (int c = 0; c < width; ++c) {
                if (Accumulate && first + c >= columns)
                    break;
                PHYSARUM_UNROLL
                for (int v = 0; v < height; ++v) {
                    Vector& out = vectors<Isa>(target.values +
                                               (rowTile - target.firstTile + v / perTile) *
                                                   target.tileStride +
                                               (first + c) * target.columnStride)[v % perTile];
                    if constexpr (Accumulate)
                        out += sums[c][v];
                    else
                        out = sums[c][v];
                }
            }
        }
    }

    /// Adds what the pivots from `first` on add to a column of their tile, and sums it.
    PHYSARUM_KERNEL void finishColumn(int first, int column) {
        alignas(64) static constexpr double belowDiagonal[2 * tile] = {0, 0, 0, 0, 0, 0, 0, 0,
                                                                       1, 1, 1, 1, 1, 1, 1, 1};
        const int earlier = column - first;
        double* block = panel_ + node_.at(first, first);
        double shares[tile];
        for (int t = 0; t < earlier; ++t)
            shares[t] = block[t * tile + earlier] * inversePivots_[first + t];
        Vector total = {};
        for (int rowTile = first / tile; rowTile < tiles_; ++rowTile, block += tileStride_) {
            Vector* values = vectors<Isa>(block);
            PHYSARUM_UNROLL
            for (int v = 0; v < perTile; ++v) {
                Vector sum = values[earlier * perTile + v];
                for (int t = 0; t < earlier; ++t)
                    sum += values[t * perTile + v] * shares[t];
                if (rowTile == first / tile) {
                    Vector mask;
                    std::memcpy(&mask, belowDiagonal + tile - 1 - earlier + v * Isa::lanes,
                                sizeof mask);
                    sum *= mask;
                }
                values[earlier * perTile + v] = sum;
                total += sum;
            }
        }
        const double pivot = sumOfLanes<Isa>(total);
        inversePivots_[column] = pivot > 1e-300 ? 1 / pivot : 0;
    }

    const Analysis& analysis_;
    const int index_;
    const Supernode node_;
    double* const panel_;
    double* const inversePivots_;
    double* const workspace_;
    double* const scaled_;
    const int tiles_;
    const std::size_t tileStride_;
};

} // namespace physarum::linalg
