#include "flow/flow_checks.h"

using namespace physarum;
using namespace physarum::yardstick;

namespace {

const Model oneNorm{.dynamics = "one-norm"};
const SolveOptions exactly{.gap = 1e-9};

/// Calls `check` with random graphs, and with random matrices of full and of lower rank.
template <class Check>
void onRandomProblems(Check check) {
    for (int seed = 1; seed <= 4; ++seed) {
        check(randomGraph(seed));
        check(randomMatrices(seed, 6, 14, seed % 2 == 0 ? 6 : 4));
    }
}

std::vector<double> costsOf(const Problem& problem) {
    return asMatrices(problem).costs;
}

std::vector<double> costsOf(const MatrixProblem& problem) {
    return problem.costs;
}

Problem scaled(Problem problem, double amounts, double costs) {
    for (Demand& demand : problem.demands)
        demand.amount *= amounts;
    for (Edge& edge : problem.edges)
        edge.cost *= costs;
    return problem;
}

MatrixProblem scaled(MatrixProblem problem, double amounts, double costs) {
    for (Matrix::Entry& entry : problem.b.entries)
        entry.value *= amounts;
    for (double& cost : problem.costs)
        cost *= costs;
    return problem;
}

} // namespace

/// The paper's case studies and theorems.
class PaperTest : public QObject {
    Q_OBJECT

private slots:
    void ringSettlesOnThreeEdgesFromRandomStarts() {
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            Model model{.seed = seed, .initial = InitialCapacity{0.001, 1}};
            for (const State& state :
                 {played(ring(), model, 3000), State(solve(ring(), model, exactly))}) {
                QVERIFY(distance(state.capacities, std::vector(3, std::sqrt(2.0 / 3))) < 1e-6);
                CHECK_NEAR(state.measures.cost, std::sqrt(6), 1e-7);
                CHECK_NEAR(state.measures.energy, std::sqrt(6), 1e-7);
            }
            model.dynamics = "one-norm";
            for (const State& state :
                 {played(ring(), model, 3000), State(solve(ring(), model, exactly))}) {
                QVERIFY(distance(state.capacities, std::vector(3, 4.0 / 3)) < 1e-6);
                CHECK_NEAR(state.measures.cost, 4, 1e-7);
                CHECK_NEAR(state.measures.energy, 1.5, 1e-7);
            }
        }
    }

    void ringRestsOnTwoEdgesWhenTheThirdIsClosed() {
        Problem problem = ring();
        problem.edgeSettings = {{}, {}, {.capacity = 0}};
        const double root = std::sqrt(2);
        for (const State& state : {played(problem, {}, 400), State(solve(problem, {}, exactly))}) {
            QVERIFY(distance(state.capacities, {root, root, 0}) < 1e-8);
            CHECK_NEAR(state.measures.cost + state.measures.energy, 4 * root, 1e-8);
            CHECK_NEAR(*state.measures.lowerBound, 2 * root, 1e-8);
        }
        const Solution solution = solve(problem, oneNorm, exactly);
        QVERIFY(distance(solution.capacities, {2, 2, 0}) < 1e-8);
        CHECK_NEAR(solution.measures.cost, 4, 1e-8);
        CHECK_NEAR(solution.measures.energy, 2, 1e-8);
    }

    void bowTieHasItsKnownLimits() {
        // The cost and the middle capacity under each norm, from a separate SciPy program.
        const double table[][5] = {
            {6.5, 13.1924, 1.4142, 17.0000, 2},      {7.7, 14.8894, 1.4142, 19.4000, 2},
            {8.3, 15.7380, 1.4142, 21.0699, 1.6386}, {8.6, 16.1461, 1.1452, 21.8977, 1.3023},
            {8.9, 16.4146, 0.6867, 22.5079, 0.9888}, {9.2, 16.5742, 0.3949, 22.9217, 0.6957},
            {9.5, 16.6589, 0.1783, 23.1579, 0.4211}, {10.5, 16.6848, 0, 23.2000, 0}};
        for (const auto& [length, twoCost, twoMiddle, oneCost, oneMiddle] : table) {
            const Solution two = solve(bowTie(length), {}, exactly);
            CHECK_NEAR(two.measures.cost - twoCost, 0, 6e-5);
            CHECK_NEAR(two.measures.energy - twoCost, 0, 6e-5);
            CHECK_NEAR(two.capacities[1] - twoMiddle, 0, 6e-5);
            const Solution one = solve(bowTie(length), oneNorm, exactly);
            CHECK_NEAR(one.measures.cost - oneCost, 0, 6e-5);
            CHECK_NEAR(one.capacities[1] - oneMiddle, 0, 6e-5);
        }
    }

    void bowTieDiffersFromThePapersTextInTwoPlaces() {
        CHECK_NEAR(solve(bowTie(1e6), {}, exactly).measures.objective,
                   8 * std::sqrt(3) + 2 * std::sqrt(2), 1e-8);
        QVERIFY(solve(bowTie(9.95), oneNorm, exactly).capacities[1] > 0.03);
        QVERIFY(solve(bowTie(10.05), oneNorm, exactly).capacities[1] < 1e-6);
    }

    void lyapunovValueNeverRises() {
        std::vector<Model> models = optimisingModels();
        models.insert(models.end(), {betaModel(0.3), betaModel(1), betaModel(1.7)});
        onRandomProblems([&](const auto& problem) {
            for (Model model : models) {
                // The short step is never shortened, so there the theorem itself is on trial.
                for (const double dt : {1e-4, 0.1, 50.0}) {
                    model.dt = dt;
                    model.initial = InitialCapacity{0.5, 2};
                    Simulation simulation(problem, model);
                    const double first = simulation.state().measures.lyapunov;
                    for (int step = 0; step < 60; ++step) {
                        const double before = simulation.state().measures.lyapunov;
                        QVERIFY(play(simulation, 1).measures.lyapunov <= before * (1 + 1e-12));
                    }
                    QVERIFY(simulation.state().measures.lyapunov < first);
                    QVERIFY(dt > 1e-4 || simulation.shortenedSteps() == 0);
                }
            }
        });
    }

    void lyapunovGradientMatchesFiniteDifferences() {
        onRandomProblems([](const auto& problem) {
            const std::vector<double> c = costsOf(problem);
            const std::vector<double> x = randomValues(9, c.size(), 0.5, 2);
            for (const Model& model : {Model{}, betaModel(0.5), betaModel(1.5)}) {
                const auto valueAt = [&](std::size_t e, double shift) {
                    std::vector<double> start = x;
                    start[e] += shift;
                    return played(problem, model, 0, {.start = start}).measures.lyapunov;
                };
                const State state = played(problem, model, 0, {.start = x});
                std::vector<double> formula;
                std::vector<double> differences;
                for (std::size_t e = 0; e < x.size(); ++e) {
                    const double z = state.flows[e] / x[e];
                    formula.push_back(c[e] / 2 * (std::pow(x[e], 1 - model.beta) - z * z));
                    differences.push_back((valueAt(e, 1e-4) - valueAt(e, -1e-4)) / 2e-4);
                }
                QVERIFY(distance(differences, formula) < 1e-6);
            }
        });
    }

    void everyResponseEndsWhereCostEqualsEnergy() {
        onRandomProblems([](const auto& problem) {
            const double optimum = solve(problem, {}, exactly).measures.objective;
            for (Model model : optimisingModels()) {
                model.dt = 0.3;
                const Measures end = played(problem, model, 2500).measures;
                CHECK_NEAR(end.cost, end.energy, 1e-4);
                CHECK_NEAR(end.lyapunov, optimum, 1e-4);
            }
        });
    }

    void boundsHoldTheOptimumAtEveryStep() {
        onRandomProblems([](const auto& problem) {
            // Dense elimination alone brackets the optimum, by the paper's duality.
            const std::vector<double> c = costsOf(problem);
            const std::vector<double> x = solve(problem, {}, {.gap = 1e-8}).capacities;
            const DenseField field(problem, x);
            double upper = 0;
            for (std::size_t e = 0; e < x.size(); ++e)
                upper += c[e] * x[e] * field.twoNorms[e];
            const double lower =
                field.energy / *std::max_element(field.twoNorms.begin(), field.twoNorms.end());
            CHECK_NEAR(lower, upper, 1e-4);

            const auto holds = [&](const State& state) {
                return *state.measures.lowerBound <= upper * (1 + 1e-12) &&
                       state.measures.objective >= lower;
            };
            for (const double gap : {1e-1, 1e-3, 1e-7}) {
                bool held = true;
                const auto watch = [&](const State& state) { return held = holds(state); };
                QCOMPARE(solve(problem, {}, {.gap = gap, .onStep = watch}).status,
                         Status::Converged);
                QVERIFY(held);
            }
            Simulation simulation(problem);
            for (int step = 0; step < 500; ++step)
                QVERIFY(holds(play(simulation, 1)));
        });
    }

    void oneDemandFindsTheShortestPath() {
        for (int seed = 1; seed <= 10; ++seed) {
            const Problem problem =
                seed % 2 == 0 ? randomGraph(seed, 60, 150, 1) : gridWithTerminals(15, 2, seed);
            const Demand demand = problem.demands[0];
            std::vector<double> expected(problem.edges.size());
            double length = 0;
            for (const int e : shortestPath(problem, demand.from, demand.to)) {
                expected[e] = demand.amount;
                length += problem.edges[e].cost;
            }
            for (const Model& model : {Model{}, oneNorm}) {
                const Solution solution = solve(problem, model, exactly);
                CHECK_NEAR(solution.measures.objective, length * demand.amount, 1e-8);
                QVERIFY(distance(solution.capacities, expected) < 1e-4);
            }
        }
    }

    void mirrorDescentKeepsItsRate() {
        onRandomProblems([](const auto& problem) {
            const Solution best = solve(problem, {}, exactly);
            double divergence = 0;
            for (const double x : best.capacities)
                divergence += x * std::log(x) - x + 1;
            Simulation simulation(problem, {.dynamics = "mirror", .dt = 0.01, .initial = {{1, 1}}});
            for (int step = 0; step < 2000; ++step) {
                const Measures& now = play(simulation, 1).measures;
                QVERIFY(now.lyapunov <= best.measures.lyapunov + divergence / now.time);
            }
        });
    }

    void unitsOnlyScaleTheAnswer() {
        onRandomProblems([](const auto& problem) {
            const Solution plain = solve(problem, {}, {.gap = 1e-7});
            const State moment = played(problem, {}, 30);
            for (const double amounts : {1e-6, 1.0, 1e6}) {
                for (const double costs : {1e-6, 1.0, 1e6}) {
                    const auto other = scaled(problem, amounts, costs);
                    const Solution solution = solve(other, {}, {.gap = 1e-7});
                    QCOMPARE(solution.status, Status::Converged);
                    CHECK_NEAR(solution.measures.objective,
                               plain.measures.objective * amounts * costs, 1e-7);
                    std::vector<double> capacities = played(other, {}, 30).capacities;
                    for (double& capacity : capacities)
                        capacity /= amounts;
                    QVERIFY(distance(capacities, moment.capacities) < 1e-10);
                }
            }
        });
    }
};

QTEST_APPLESS_MAIN(PaperTest)
#include "paper_test.moc"
