#pragma once

#include "physarum/problem.h"

#include <vector>

namespace physarum::yardstick {

using Table = std::vector<std::vector<double>>;

/// The paper's formulas, by dense elimination in extended precision, a commodity at a time.
struct DenseField {
    DenseField(const MatrixProblem& problem, const std::vector<double>& capacities);
    DenseField(const Problem& problem, const std::vector<double>& capacities);

    /// Lambda, by commodity and edge.
    Table slopes;
    /// Their norms, by edge.
    std::vector<double> twoNorms;
    std::vector<double> oneNorms;
    double energy = 0;
};

/// A is the incidence matrix, and B has the pair demands first.
MatrixProblem asMatrices(const Problem& problem);

/// By row and column.
Table denseOf(const Matrix& matrix);

/// By Dijkstra's method: the edges of a shortest path.
std::vector<int> shortestPath(const Problem& problem, int from, int to);

/// The largest difference between two lists, over the largest size in the second.
double distance(const std::vector<double>& actual, const std::vector<double>& expected);

} // namespace physarum::yardstick
