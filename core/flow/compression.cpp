#include "flow/compression.h"

#include "base/disjoint_sets.h"
#include "linalg/laplacian_factor.h"

#include <Eigen/QR>

#include <algorithm>

namespace physarum {
namespace {

/// The nodes that have a supply, numbered from 0.
class Terminals {
public:
    Terminals(std::span<const Demand> demands, std::span<const Commodity> commodities) {
        for (const Demand& demand : demands) {
            add(demand.from);
            add(demand.to);
        }
        for (const Commodity& commodity : commodities)
            for (const Supply& supply : commodity)
                add(supply.node);
    }

    int count() const { return static_cast<int>(nodes_.size()); }
    int node(int index) const { return nodes_[index]; }
    int index(int node) const { return indices_[node]; }

private:
    void add(int node) {
        if (node >= std::ssize(indices_))
            indices_.resize(node + 1, -1);
        if (indices_[node] < 0) {
            indices_[node] = count();
            nodes_.push_back(node);
        }
    }

    std::vector<int> nodes_;
    std::vector<int> indices_;
};

/// For pairs, B B' is the Laplacian of the demands with squared amounts as weights. Its
/// factorization subtracts nothing, so a small demand survives beside a large one.
std::vector<Commodity> compressPairs(std::span<const Demand> demands) {
    const Terminals terminals(demands, {});
    double largest = 0;
    for (const Demand& demand : demands)
        largest = std::max(largest, demand.amount);
    std::vector<Edge> edges;
    std::vector<double> weights;
    for (const Demand& demand : demands) {
        edges.push_back({terminals.index(demand.from), terminals.index(demand.to)});
        weights.push_back((demand.amount / largest) * (demand.amount / largest));
    }
    linalg::ThreadPool pool(1);
    linalg::LaplacianFactor factor(terminals.count(), edges, {}, pool);
    factor.factorize(weights);
    std::vector<Commodity> columns = factor.rootColumns();
    for (Commodity& column : columns)
        for (Supply& supply : column)
            supply = {terminals.node(supply.node), supply.amount * largest};
    return columns;
}

/// Rotates the commodities of one basis into each other, by Householder reflections.
std::vector<Commodity> compressOthers(std::span<const Commodity> commodities) {
    const TerminalBasis basis = terminalBasis({}, commodities);
    const auto size = std::ssize(basis.columns);
    if (std::ssize(commodities) <= 2 * size)
        return {commodities.begin(), commodities.end()};
    Eigen::MatrixXd terms = Eigen::MatrixXd::Zero(std::ssize(commodities), size);
    for (int i = 0; i < terms.rows(); ++i)
        for (const Supply& term : basis.sums[i])
            terms(i, term.node) += term.amount;
    const Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>> triangle(terms);
    std::vector<Commodity> columns(size);
    for (int i = 0; i < size; ++i)
        for (int j = i; j < size; ++j)
            for (const Supply& supply : basis.columns[j])
                columns[i].push_back({supply.node, supply.amount * triangle.matrixQR()(i, j)});
    return columns;
}

} // namespace

std::vector<Commodity> compress(std::span<const Demand> demands,
                                std::span<const Commodity> commodities) {
    std::vector<Commodity> columns = compressOthers(commodities);
    for (Commodity& column : compressPairs(demands))
        columns.push_back(std::move(column));
    return columns;
}

TerminalBasis terminalBasis(std::span<const Demand> demands,
                            std::span<const Commodity> commodities) {
    const Terminals terminals(demands, commodities);
    DisjointSets groups(terminals.count());
    for (const Demand& demand : demands)
        groups.join(terminals.index(demand.from), terminals.index(demand.to));
    for (const Commodity& commodity : commodities)
        for (const Supply& supply : commodity)
            groups.join(terminals.index(commodity.front().node), terminals.index(supply.node));

    TerminalBasis basis;
    std::vector<int> columnOf(terminals.count(), -1);
    for (int t = 0; t < terminals.count(); ++t) {
        if (const int root = groups.find(t); root != t) {
            columnOf[t] = static_cast<int>(basis.columns.size());
            basis.columns.push_back({{terminals.node(t), 1}, {terminals.node(root), -1}});
        }
    }
    const auto addSum = [&](const Commodity& commodity) {
        Commodity& sum = basis.sums.emplace_back();
        for (const Supply& supply : commodity)
            if (const int column = columnOf[terminals.index(supply.node)]; column >= 0)
                sum.push_back({column, supply.amount});
    };
    for (const Demand& demand : demands)
        addSum({{demand.from, demand.amount}, {demand.to, -demand.amount}});
    for (const Commodity& commodity : commodities)
        addSum(commodity);
    return basis;
}

} // namespace physarum
