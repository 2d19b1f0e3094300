#include "linalg/ordering.h"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

namespace physarum::linalg {
namespace {

using Pattern = Eigen::SparseMatrix<float>;

struct EliminationTree {
    std::vector<int> parent;
    /// The entries below the diagonal in each column of the factor.
    std::vector<int> fill;
};

EliminationTree eliminationTree(const Pattern& pattern, const std::vector<int>& order) {
    const int size = static_cast<int>(order.size());
    std::vector<int> rank(size);
    for (int i = 0; i < size; ++i)
        rank[order[i]] = i;
    EliminationTree tree{std::vector(size, -1), std::vector(size, 0)};
    std::vector<int> seenFrom(size, -1);
    for (int row = 0; row < size; ++row) {
        for (Pattern::InnerIterator entry(pattern, order[row]); entry; ++entry) {
            for (int j = rank[entry.index()]; j < row && seenFrom[j] != row; j = tree.parent[j]) {
                if (tree.parent[j] < 0)
                    tree.parent[j] = row;
                ++tree.fill[j];
                seenFrom[j] = row;
            }
        }
    }
    return tree;
}

} // namespace

Ordering orderByMinimumDegree(int nodeCount, std::span<const Edge> edges) {
    Ordering ordering;
    if (nodeCount == 0)
        return ordering;
    std::vector<Eigen::Triplet<float>> entries;
    entries.reserve(nodeCount + 2 * edges.size());
    for (int node = 0; node < nodeCount; ++node)
        entries.emplace_back(node, node, 1.0F);
    for (const Edge& edge : edges) {
        entries.emplace_back(edge.from, edge.to, 1.0F);
        entries.emplace_back(edge.to, edge.from, 1.0F);
    }
    Pattern pattern(nodeCount, nodeCount);
    pattern.setFromTriplets(entries.begin(), entries.end());
    Eigen::AMDOrdering<int>::PermutationType permutation;
    Eigen::AMDOrdering<int>()(pattern, permutation);
    ordering.nodes.assign(permutation.indices().begin(), permutation.indices().end());

    // A column joins its child's block while that stores few zeros.
    const EliminationTree tree = eliminationTree(pattern, ordering.nodes);
    long long entriesInBlock = tree.fill[0];
    for (int j = 1; j < nodeCount; ++j) {
        const long long width = j - ordering.blockStarts.back() + 1;
        const long long stored = width * (width - 1) / 2 + width * tree.fill[j];
        entriesInBlock += tree.fill[j];
        if (tree.parent[j - 1] != j || stored - entriesInBlock > 16 + stored / 8) {
            ordering.blockStarts.push_back(j);
            entriesInBlock = tree.fill[j];
        }
    }
    ordering.blockStarts.push_back(nodeCount);
    return ordering;
}

} // namespace physarum::linalg
