#include "flow/flow_checks.h"

using namespace physarum;
using namespace physarum::yardstick;

namespace {

constexpr int side = 21;

constexpr int nodeAt(int x, int y) {
    return x + side * y;
}

/// A grid whose edges cost their length, times `factor` in a wall from x = 9 to 11 and up to `top`.
Problem walled(double factor, double top = side) {
    Problem problem = grid(side);
    for (Edge& edge : problem.edges) {
        const Point a = problem.positions[edge.from];
        const Point b = problem.positions[edge.to];
        const bool inWall = std::abs((a.x + b.x) / 2 - 10) <= 1 && std::min(a.y, b.y) < top;
        edge.cost = std::hypot(a.x - b.x, a.y - b.y) * (inWall ? factor : 1);
    }
    problem.demands = {{nodeAt(2, 5), nodeAt(18, 5), 1}};
    return problem;
}

/// With positions it is ordered as a mesh, and without as a graph.
std::vector<Problem> asMeshAndGraph(Problem problem) {
    const Problem mesh = problem;
    problem.positions.clear();
    return {mesh, problem};
}

double costOfShortestPath(const Problem& problem, const Demand& demand) {
    double cost = 0;
    for (const int e : shortestPath(problem, demand.from, demand.to))
        cost += problem.edges[e].cost;
    return cost * demand.amount;
}

void checkProven(const Problem& problem, double optimum, double gap) {
    const Solution solution = solve(problem, {}, {.gap = gap, .maxSteps = 3000});
    QVERIFY2(solution.status == Status::Converged, solution.message.c_str());
    QVERIFY(*solution.measures.lowerBound <= optimum * (1 + 1e-12));
    QVERIFY(solution.measures.objective >= optimum * (1 - 1e-7));
    CHECK_NEAR(solution.measures.objective, optimum, 1.01 * gap);
    CHECK_NEAR(solution.measures.cost, optimum, 12 * gap);
}

} // namespace

class BarrierTest : public QObject {
    Q_OBJECT

private slots:
    void aWallThatMustBeCrossedIsPaidFor() {
        for (const double factor : {1e6, 1e9, 1e12, 1e15})
            for (const Problem& problem : asMeshAndGraph(walled(factor)))
                checkProven(problem, 2 * factor + 14, 1e-3);
    }

    void aWallWithAWayRoundCostsNothing() {
        for (const double factor : {1e4, 1e6, 1e9, 1e12, 1e15, 1e40}) {
            for (const Problem& problem : asMeshAndGraph(walled(factor, 15))) {
                checkProven(problem, costOfShortestPath(problem, problem.demands[0]), 1e-3);
                checkProven(problem, costOfShortestPath(problem, problem.demands[0]), 1e-6);
            }
        }
    }

    void demandsOnEitherSideOfAWallAreServedApart() {
        for (const double factor : {1e6, 1e9, 1e15}) {
            for (Problem problem : asMeshAndGraph(walled(factor))) {
                problem.demands = {{nodeAt(2, 2), nodeAt(2, 12), 0.3},
                                   {nodeAt(15, 1), nodeAt(15, 20), 0.7}};
                checkProven(problem, 10 * 0.3 + 19 * 0.7, 1e-3);
            }
        }
    }

    void costsSpreadOverFifteenOrdersGiveTheShortestPath() {
        for (int seed = 1; seed <= 20; ++seed) {
            Problem problem = randomGraph(seed, 10 * seed, (15 + seed % 3 * 10) * seed, 1);
            for (Edge& edge : problem.edges)
                edge.cost = std::pow(10, (edge.cost - 1) / 9 * 15);
            checkProven(problem, costOfShortestPath(problem, problem.demands[0]), 1e-3);
        }
    }

    void everyDynamicsConvergesAtAWall() {
        for (const double factor : {1e9, 1e15}) {
            for (const double top : {15, side}) {
                Problem problem = walled(factor, top);
                problem.demands.push_back({nodeAt(1, 1), nodeAt(6, 17), 0.7});
                problem.demands.push_back({nodeAt(6, 17), nodeAt(19, 12), 1.3});
                for (const Model& model : allModels()) {
                    const Solution solution = solve(problem, model, {.maxSteps = 3000});
                    QVERIFY2(solution.status == Status::Converged && isSound(solution),
                             message(model.dynamics, " ", factor, ": ", solution.message).c_str());
                }
            }
        }
    }

    void flowsBehindAHugeCostKeepTheirDigits() {
        // Two edges side by side share a flow as the inverses of their costs, wherever they lie.
        const Problem problem{
            .nodeCount = 4,
            .edges = {{0, 1, 1}, {0, 1, 3}, {1, 2, 1e15}, {2, 3, 0.7}, {2, 3, 2.8}},
            .demands = {{0, 3, 1}}};
        for (const Model& model : {Model{}, Model{.dynamics = "one-norm"}})
            QVERIFY(distance(played(problem, model, 0).flows, {0.75, 0.25, 1, 0.8, 0.2}) < 1e-12);
    }

    void flowsThatMissTheDemandsAreStillAFailure() {
        const Solution solution = solve(walled(1e32), {}, {.maxSteps = 0});
        QCOMPARE(solution.status, Status::Failed);
        QVERIFY(!solution.measures.lowerBound);
        QVERIFY(solution.message.starts_with("the flows miss the demands"));
    }
};

QTEST_APPLESS_MAIN(BarrierTest)
#include "barrier_test.moc"
