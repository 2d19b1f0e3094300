#include "yardstick/dense_method.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

namespace physarum::yardstick {
namespace {

using Rows = std::vector<std::vector<long double>>;

/// Gauss-Jordan elimination of [L B] for a semidefinite L. Leaves P in place of B, with 0 on rows
/// that depend on earlier ones.
void eliminate(Rows& rows) {
    std::vector<long double> diagonal;
    for (std::size_t i = 0; i < rows.size(); ++i)
        diagonal.push_back(rows[i][i]);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const long double scale = rows[i][i] > 1e-13L * diagonal[i] ? 1 / rows[i][i] : 0;
        for (long double& value : rows[i])
            value *= scale;
        for (std::size_t other = 0; other < rows.size(); ++other)
            if (const long double share = rows[other][i]; other != i && share != 0)
                for (std::size_t j = i; j < rows[i].size(); ++j)
                    rows[other][j] -= share * rows[i][j];
    }
}

} // namespace

DenseField::DenseField(const MatrixProblem& problem, const std::vector<double>& capacities)
    : slopes(problem.b.columns, std::vector<double>(problem.a.columns)),
      twoNorms(problem.a.columns), oneNorms(problem.a.columns) {
    const int n = problem.a.rows;
    const auto cost = [&](int e) { return problem.costs.empty() ? 1 : problem.costs[e]; };
    std::vector<std::vector<Matrix::Entry>> columns(problem.a.columns);
    for (const Matrix::Entry& entry : problem.a.entries)
        columns[entry.column].push_back(entry);
    Rows rows(n, std::vector<long double>(n + problem.b.columns));
    for (int e = 0; e < problem.a.columns; ++e)
        for (const Matrix::Entry& u : columns[e])
            for (const Matrix::Entry& v : columns[e])
                rows[u.row][v.row] += 1.0L * u.value * v.value * capacities[e] / cost(e);
    for (const Matrix::Entry& entry : problem.b.entries)
        rows[entry.row][n + entry.column] += entry.value;
    eliminate(rows);

    for (int i = 0; i < problem.b.columns; ++i) {
        for (int e = 0; e < problem.a.columns; ++e) {
            long double drop = 0;
            for (const Matrix::Entry& entry : columns[e])
                drop += entry.value * rows[entry.row][n + i];
            const double slope = slopes[i][e] = static_cast<double>(drop) / cost(e);
            twoNorms[e] = std::hypot(twoNorms[e], slope);
            oneNorms[e] += std::abs(slope);
            energy += cost(e) * capacities[e] * slope * slope;
        }
    }
}

DenseField::DenseField(const Problem& problem, const std::vector<double>& capacities)
    : DenseField(asMatrices(problem), capacities) {}

MatrixProblem asMatrices(const Problem& problem) {
    MatrixProblem result{{problem.nodeCount}, {problem.nodeCount}, {}, problem.edgeSettings};
    const auto addColumn = [](Matrix& matrix, const Commodity& supplies) {
        for (const Supply& supply : supplies)
            matrix.entries.push_back({supply.node, matrix.columns, supply.amount});
        ++matrix.columns;
    };
    for (const Edge& edge : problem.edges) {
        addColumn(result.a, {{edge.from, 1}, {edge.to, -1}});
        result.costs.push_back(edge.cost);
    }
    for (const Demand& demand : problem.demands)
        addColumn(result.b, {{demand.from, demand.amount}, {demand.to, -demand.amount}});
    for (const Commodity& commodity : problem.commodities)
        addColumn(result.b, commodity);
    return result;
}

Table denseOf(const Matrix& matrix) {
    Table table(matrix.rows, std::vector<double>(matrix.columns));
    for (const Matrix::Entry& entry : matrix.entries)
        table[entry.row][entry.column] += entry.value;
    return table;
}

std::vector<int> shortestPath(const Problem& problem, int from, int to) {
    std::vector<std::vector<int>> around(problem.nodeCount);
    for (int e = 0; e < std::ssize(problem.edges); ++e) {
        around[problem.edges[e].from].push_back(e);
        around[problem.edges[e].to].push_back(e);
    }
    const auto across = [&](int e, int node) {
        return problem.edges[e].from + problem.edges[e].to - node;
    };
    std::vector<double> reach(problem.nodeCount, std::numeric_limits<double>::infinity());
    std::vector<int> via(problem.nodeCount);
    std::priority_queue<std::pair<double, int>> nearest;
    reach[from] = 0;
    for (nearest.emplace(0, from); !nearest.empty();) {
        const int node = nearest.top().second;
        nearest.pop();
        for (const int e : around[node]) {
            const int next = across(e, node);
            if (const double length = reach[node] + problem.edges[e].cost; length < reach[next]) {
                reach[next] = length;
                via[next] = e;
                nearest.emplace(-length, next);
            }
        }
    }
    std::vector<int> path;
    for (int node = to; node != from; node = across(via[node], node))
        path.push_back(via[node]);
    return path;
}

double distance(const std::vector<double>& actual, const std::vector<double>& expected) {
    double worst = 0;
    double size = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        if (actual.size() != expected.size() || !std::isfinite(actual[i] + expected[i]))
            return std::numeric_limits<double>::infinity();
        worst = std::max(worst, std::abs(actual[i] - expected[i]));
        size = std::max(size, std::abs(expected[i]));
    }
    return worst / size;
}

} // namespace physarum::yardstick
