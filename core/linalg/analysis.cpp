#include "linalg/analysis.h"

#include <algorithm>
#include <limits>
#include <new>
#include <numeric>
#include <utility>

namespace physarum::linalg {
namespace {

/// An edge belongs to the supernode of the end that is eliminated first.
void groupEdges(std::span<const Edge> edges, Analysis& analysis) {
    const auto ownerOf = [&](const Edge& edge) {
        return analysis.owner[std::min(analysis.rank[edge.from], analysis.rank[edge.to])];
    };
    std::vector<int>& starts = analysis.placementStarts;
    starts.assign(analysis.supernodes.size() + 1, 0);
    for (const Edge& edge : edges)
        ++starts[ownerOf(edge) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<int> next = starts;
    analysis.placements.resize(edges.size());
    for (int e = 0; e < std::ssize(edges); ++e)
        analysis.placements[next[ownerOf(edges[e])]++].edge = e;
}

void findFronts(std::span<const Edge> edges, Analysis& analysis) {
    const int spareRank = static_cast<int>(analysis.rank.size());
    std::vector<int>& rows = analysis.rows;
    std::vector<int> seenBy(spareRank, -1);
    std::vector<int> placeInFront(spareRank);
    for (int s = 0; s < std::ssize(analysis.supernodes); ++s) {
        Supernode& node = analysis.supernodes[s];
        const std::span placements(analysis.placements.begin() + analysis.placementStarts[s],
                                   analysis.placements.begin() + analysis.placementStarts[s + 1]);
        const auto ranksOf = [&](const Analysis::Placement& placement) {
            return std::minmax(analysis.rank[edges[placement.edge].from],
                               analysis.rank[edges[placement.edge].to]);
        };
        const auto forChildRows = [&](auto&& visit) {
            for (int c = node.firstChild; c >= 0; c = analysis.supernodes[c].nextSibling) {
                const Supernode& child = analysis.supernodes[c];
                for (int i = child.pivots; i < child.frontSize; ++i)
                    visit(child.rows + i);
            }
        };
        const auto include = [&](int rank) {
            if (std::exchange(seenBy[rank], s) != s)
                rows.push_back(rank);
        };

        node.rows = rows.size();
        for (int i = 0; i < node.pivots; ++i)
            include(node.first + i);
        forChildRows([&](std::size_t at) { include(rows[at]); });
        for (const auto& placement : placements)
            include(ranksOf(placement).second);
        std::sort(rows.begin() + static_cast<std::ptrdiff_t>(node.rows + node.pivots), rows.end());
        node.frontSize = static_cast<int>(rows.size() - node.rows);
        rows.resize(node.rows + wholeTiles(node.frontSize), spareRank);
        analysis.rowsInParent.resize(rows.size());
        if (node.panelSize() > std::numeric_limits<unsigned>::max())
            throw std::bad_alloc();

        for (int i = 0; i < node.frontSize; ++i)
            placeInFront[rows[node.rows + i]] = i;
        forChildRows([&](std::size_t at) { analysis.rowsInParent[at] = placeInFront[rows[at]]; });
        for (auto& placement : placements) {
            const auto [column, row] = ranksOf(placement);
            placement.offset =
                static_cast<unsigned>(node.at(placeInFront[row], column - node.first));
        }

        node.panel = analysis.valueCount;
        analysis.valueCount += node.panelSize();
        if (node.frontSize > node.pivots) {
            node.parent = analysis.owner[rows[node.rows + node.pivots]];
            node.nextSibling = std::exchange(analysis.supernodes[node.parent].firstChild, s);
        }
    }
}

} // namespace

Analysis analyse(std::span<const Edge> edges, const Ordering& ordering, int threads) {
    Analysis analysis;
    analysis.rank.resize(ordering.nodes.size());
    analysis.owner.resize(ordering.nodes.size());
    for (int s = 0; s + 1 < std::ssize(ordering.blockStarts); ++s) {
        const int first = ordering.blockStarts[s];
        const int end = ordering.blockStarts[s + 1];
        analysis.supernodes.push_back({.first = first, .pivots = end - first});
        for (int rank = first; rank < end; ++rank) {
            analysis.rank[ordering.nodes[rank]] = rank;
            analysis.owner[rank] = s;
        }
    }
    groupEdges(edges, analysis);
    findFronts(edges, analysis);
    schedule(analysis, threads);
    return analysis;
}

} // namespace physarum::linalg
