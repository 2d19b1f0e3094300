#pragma once

#include "physarum/problem.h"

#include <vector>

namespace physarum::yardstick {

/// The paper's triangle, with a demand between every two nodes.
Problem ring();
/// The paper's bow tie. Edge 1 is the middle one.
Problem bowTie(double middleCost);

/// A connected graph, with parallel edges by chance, costs from 1 to 10 and amounts from 0.5 to 2.
Problem randomGraph(int seed, int nodes = 20, int edges = 50, int demands = 6);
/// Eight-neighbour, with unit spacing and jittered costs. Node x + side y is at (x, y).
Problem grid(int side);
/// The same with a demand between every two of some terminals.
Problem gridWithTerminals(int side, int terminals, int seed = 1);
/// A dense A of this rank, and a B in its range.
MatrixProblem randomMatrices(int seed, int rows, int columns, int rank, int commodities = 3);

std::vector<double> randomValues(int seed, std::size_t count, double low, double high);

} // namespace physarum::yardstick
