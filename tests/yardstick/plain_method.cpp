#include "yardstick/plain_method.h"

#include "yardstick/grounded_laplacian.h"

#include <Eigen/SparseCholesky>

#include <cmath>

namespace physarum::yardstick {

struct PlainMethod::Solver {
    explicit Solver(const Problem& problem) : laplacian(problem) {
        factor.analyzePattern(laplacian.matrix);
    }

    GroundedLaplacian laplacian;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor;
};

PlainMethod::PlainMethod(const Problem& problem, double capacity)
    : capacities(problem.edges.size(), capacity), problem_(problem),
      solver_(std::make_unique<Solver>(problem)) {}

PlainMethod::~PlainMethod() = default;

void PlainMethod::step(double dt) {
    const std::vector<Edge>& edges = problem_.edges;
    solver_->laplacian.assemble(capacities);
    solver_->factor.factorize(solver_->laplacian.matrix);
    flows.assign(edges.size(), 0.0);
    Eigen::VectorXd b = Eigen::VectorXd::Zero(problem_.nodeCount);
    Eigen::VectorXd p;
    for (const Demand& demand : problem_.demands) {
        b[demand.from] = demand.amount;
        b[demand.to] = -demand.amount;
        p = solver_->factor.solve(b);
        b[demand.from] = b[demand.to] = 0;
        for (std::size_t e = 0; e < edges.size(); ++e) {
            const double drop = p[edges[e].from] - p[edges[e].to];
            flows[e] += drop * drop;
        }
    }
    for (std::size_t e = 0; e < edges.size(); ++e) {
        flows[e] = std::sqrt(flows[e]) * capacities[e] / edges[e].cost;
        capacities[e] += dt * (flows[e] - capacities[e]);
    }
}

} // namespace physarum::yardstick
