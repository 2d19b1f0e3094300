#pragma once

#include "physarum/problem.h"

#include <Eigen/SparseCore>

#include <algorithm>
#include <array>
#include <vector>

namespace physarum::yardstick {

/// The lower triangle of a connected graph's Laplacian, tied to the ground at node 0.
class GroundedLaplacian {
public:
    explicit GroundedLaplacian(const Problem& problem)
        : matrix(problem.nodeCount, problem.nodeCount), edges_(problem.edges) {
        std::vector<Eigen::Triplet<double>> entries;
        for (const Edge& edge : edges_)
            for (const auto& [row, column] : placesOf(edge))
                entries.emplace_back(row, column, 1.0);
        matrix.setFromTriplets(entries.begin(), entries.end());
        for (const Edge& edge : edges_)
            for (const auto& [row, column] : placesOf(edge))
                values_.push_back(&matrix.coeffRef(row, column));
    }

    void assemble(const std::vector<double>& capacities) {
        matrix.coeffs().setZero();
        for (std::size_t e = 0; e < edges_.size(); ++e) {
            const double conductance = capacities[e] / edges_[e].cost;
            *values_[3 * e] += conductance;
            *values_[3 * e + 1] += conductance;
            *values_[3 * e + 2] -= conductance;
        }
        // Balanced supplies send nothing through this one tie, so it changes no flow.
        matrix.coeffRef(0, 0) += 1;
    }

    Eigen::SparseMatrix<double> matrix;

private:
    static std::array<std::array<int, 2>, 3> placesOf(const Edge& edge) {
        const auto [low, high] = std::minmax(edge.from, edge.to);
        return {{{low, low}, {high, high}, {high, low}}};
    }

    const std::vector<Edge>& edges_;
    std::vector<double*> values_;
};

} // namespace physarum::yardstick
