// race NODES TERMINALS BETA: solves a square with a bay on one thread, and prints the processor
// seconds, the steps and the objective. It uses only installed headers, so that scripts/race can
// link it to the solver of another commit too.

#include "physarum/solve.h"

#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>
#include <set>
#include <string>
#include <utility>

namespace {

using namespace physarum;

double uniform(std::mt19937& random) {
    return static_cast<double>(random()) * 0x1p-32;
}

/// An eight-neighbour grid on the unit square, with costs jittered by 5%.
Problem bay(double nodes, std::mt19937& random) {
    const int side = static_cast<int>(std::sqrt(nodes / 0.937));
    Problem problem;
    std::vector<int> nodeAt(static_cast<std::size_t>(side) * side, -1);
    for (int cell = 0; cell < side * side; ++cell) {
        const int x = cell % side;
        const int y = cell / side;
        if (x > 0.46 * side && x < 0.64 * side && y < 0.35 * side)
            continue;
        const int node = nodeAt[cell] = problem.nodeCount++;
        problem.positions.push_back({1.0 * x / side, 1.0 * y / side});
        for (const auto& [dx, dy] : {std::pair{-1, -1}, {0, -1}, {1, -1}, {-1, 0}}) {
            const bool inside = x + dx >= 0 && x + dx < side && y + dy >= 0;
            if (const int other = inside ? nodeAt[cell + dx + side * dy] : -1; other >= 0)
                problem.edges.push_back(
                    {other, node, std::hypot(dx, dy) / side * (0.95 + 0.1 * uniform(random))});
        }
    }
    return problem;
}

/// A unit demand between every two terminals that are near each other.
void addDemands(int count, Problem& problem, std::mt19937& random) {
    const double reach = count < 100 ? 0.5 : 0.27;
    std::set<int> terminals;
    while (std::ssize(terminals) < count)
        terminals.insert(static_cast<int>(uniform(random) * problem.nodeCount));
    for (const int from : terminals) {
        for (const int to : terminals) {
            const Point a = problem.positions[from];
            const Point b = problem.positions[to];
            if (from < to && std::hypot(a.x - b.x, a.y - b.y) < reach)
                problem.demands.push_back({from, to, 1});
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 4) {
        std::fputs("usage: race NODES TERMINALS BETA\n", stderr);
        return 2;
    }
    std::mt19937 random(1);
    Problem problem = bay(std::stod(argv[1]), random);
    addDemands(std::stoi(argv[2]), problem, random);
    const double beta = std::stod(argv[3]);
    const std::clock_t start = std::clock();
    const Solution solution = solve(
        problem, beta == 1 ? Model{} : Model{.dynamics = "beta", .beta = beta}, {.threads = 1});
    std::printf("%.4g %d %.8g\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC,
                solution.measures.step, solution.measures.objective);
    return solution.status == Status::Converged ? 0 : 1;
}
