#pragma once

#include <optional>
#include <vector>

namespace physarum {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// An undirected edge between two different nodes. Its cost is positive.
struct Edge {
    int from = 0;
    int to = 0;
    double cost = 1;
    bool operator==(const Edge&) const = default;
};

/// One commodity that travels between two nodes. Its amount is positive.
struct Demand {
    int from = 0;
    int to = 0;
    double amount = 1;
    bool operator==(const Demand&) const = default;
};

/// What a commodity feeds in (positive) or takes out (negative) at a node.
struct Supply {
    int node = 0;
    double amount = 0;
    bool operator==(const Supply&) const = default;
};

/// Any other commodity. Its supplies sum to zero on each connected part of the graph.
using Commodity = std::vector<Supply>;

/// What one edge has in place of the model's values.
struct EdgeSettings {
    /// To start from. An edge that starts at 0 is closed: it stays at 0, and bounds leave it out.
    std::optional<double> capacity;
    std::optional<double> reactivity;
    std::optional<double> mu;
    std::optional<double> alpha;
    bool operator==(const EdgeSettings&) const = default;
};

/// The paper's multi-commodity flow setting. Costs and amounts lie between 1e-100 and 1e100.
struct Problem {
    int nodeCount = 0;
    std::vector<Edge> edges;
    std::vector<Demand> demands;
    std::vector<Commodity> commodities;
    /// Empty, or one for each edge.
    std::vector<EdgeSettings> edgeSettings;
    /// Empty, or one for each node. They make steps on a mesh faster and change no result.
    std::vector<Point> positions;
    bool operator==(const Problem&) const = default;
};

/// A sparse matrix. Indices start at 0, and entries at one place add up.
struct Matrix {
    struct Entry {
        int row = 0;
        int column = 0;
        double value = 0;
    };
    int rows = 0;
    int columns = 0;
    std::vector<Entry> entries;
};

/// The paper's general setting: minimise the sum of c_e |Q_e| subject to A Q = B.
struct MatrixProblem {
    /// Any real matrix, of any rank. Each of its columns plays the part of an edge.
    Matrix a;
    /// A column for each commodity, in the range of A.
    Matrix b;
    /// One for each column of A, or empty for all ones.
    std::vector<double> costs;
    /// Empty, or one for each column of A.
    std::vector<EdgeSettings> edgeSettings;
};

} // namespace physarum
