#include "physarum/solve.h"

#include "flow/descent.h"
#include "flow/matrix_field.h"
#include "flow/message.h"
#include "flow/restriction.h"

#include <algorithm>
#include <numeric>

namespace physarum {
namespace {

double imbalanceWanted(const SolveOptions& options) {
    return std::max(options.gap / 100, 1e-12);
}

void begin(System& system, const SolveOptions& options) {
    if (!(options.gap > 0 && options.gap < 1))
        fail("gap is ", options.gap, ", but must be above 0 and below 1");
    if (options.maxSteps < 0)
        fail("maxSteps is ", options.maxSteps, ", but must be 0 or more");
    if (system.limit() == Limit::None)
        fail("a ", system.model().noise > 0 ? "noisy" : "sampled",
             " run keeps moving and has no limit to solve for; simulate it instead");
    system.start(options.start);
}

/// Reports the state, and says why the run ends there if it does.
std::optional<Status> verdict(const State& state, const SolveOptions& options) {
    const bool goOn = !options.onStep || options.onStep(state);
    const Measures& measures = state.measures;
    // A proof covers the flows. The capacities must also have come close to them.
    const bool arrived =
        measures.gap() ? measures.gap() <= options.gap && measures.imbalance <= 10 * options.gap
                       : measures.imbalance <= imbalanceWanted(options);
    if (arrived)
        return Status::Converged;
    if (!goOn)
        return Status::Stopped;
    if (measures.step >= options.maxSteps)
        return Status::StepLimit;
    return std::nullopt;
}

Status descend(System& system, const SolveOptions& options) {
    Descent descent(system, options.gap);
    for (;; descent.step())
        if (const auto status = verdict(system.state, options))
            return *status;
}

/// The edges with a flow above the least that every cut of a demand must carry somewhere.
std::vector<int> liveEdges(System& system) {
    const std::vector<double>& amounts = system.field().amounts();
    const double least =
        std::min(system.field().finestFlow(), *std::min_element(amounts.begin(), amounts.end()));
    const double threshold = least * std::min(1e-5, 0.5 / system.edgeCount());
    std::vector<int> live;
    for (int e = 0; e < system.edgeCount(); ++e)
        if (system.state.flows[e] > threshold)
            live.push_back(e);
    return live;
}

/// Where dead edges never regrow, the run moves to the live ones whenever half have died.
Status descendOnLiveEdges(const Problem& problem, System& whole, const SolveOptions& options) {
    std::vector<int> edges(problem.edges.size());
    std::iota(edges.begin(), edges.end(), 0);
    std::unique_ptr<System> part;
    System* system = &whole;
    std::optional<Descent> descent(std::in_place, whole, options.gap);
    std::optional<Status> status;
    while (!(status = verdict(whole.state, options))) {
        constexpr int worthShrinking = 200;
        const bool due = system->edgeCount() > worthShrinking && whole.state.measures.step % 4 == 3;
        std::vector<int> live = due ? liveEdges(*system) : std::vector<int>{};
        if (due && 2 * live.size() < edges.size()) {
            std::vector<double> capacities;
            for (int& e : live) {
                e = edges[e];
                capacities.push_back(whole.state.capacities[e]);
            }
            if (const auto smaller = restrictTo(problem, live)) {
                for (const int e : edges) {
                    whole.state.capacities[e] = whole.bounded(0, whole.state.capacities[e]);
                    whole.state.flows[e] = 0;
                }
                edges = std::move(live);
                part = std::make_unique<System>(*smaller, whole.model(), options.threads);
                system = part.get();
                system->state.measures = whole.state.measures;
                system->start(capacities);
                descent.emplace(*system, options.gap);
            }
        }
        descent->step();
        if (part) {
            whole.state.measures = part->state.measures;
            for (std::size_t e = 0; e < edges.size(); ++e) {
                whole.state.capacities[edges[e]] = part->state.capacities[e];
                whole.state.flows[edges[e]] = part->state.flows[e];
            }
        }
    }
    if (part)
        whole.evaluate();
    return *status;
}

std::string explain(const Solution& solution) {
    const Measures& measures = solution.measures;
    const std::string standing =
        measures.gap()
            ? message("within ", roundedText(100 * *measures.gap(), 2), "% of the optimum")
            : message("an imbalance of ", roundedText(measures.imbalance, 2));
    if (solution.status == Status::Stopped)
        return message("stopped on request, ", measures.gap() ? "" : "at ", standing);
    if (solution.status == Status::StepLimit)
        return message("reached the step limit, ", measures.gap() ? "" : "at ", standing);
    if (solution.limit == Limit::Optimum)
        return message("proven ", standing);
    const char* what = solution.limit == Limit::Unique         ? "the unique limit"
                       : solution.limit == Limit::LocalOptimum ? "a local optimum"
                                                               : "a fixed point";
    return message("settled at ", what, ", with ", standing);
}

void conclude(System& system, Status status, Solution& solution) {
    // The objective is an upper bound only if the flows meet the demands.
    const double residual = system.field().residual();
    static_cast<State&>(solution) = std::move(system.state);
    solution.limit = system.limit();
    solution.status = status;
    solution.message = explain(solution);
    if (!(residual <= 1e-6)) {
        solution.status = Status::Failed;
        solution.measures.lowerBound.reset();
        solution.message =
            message("the flows miss the demands by a share of ", roundedText(residual, 2),
                    ": costs or amounts lie too far apart");
    }
}

} // namespace

Solution solve(const Problem& problem, const Model& model, const SolveOptions& options) {
    System system(problem, model, options.threads);
    begin(system, options);
    const bool deadStayDead = system.limit() == Limit::LocalOptimum;
    Solution solution;
    conclude(system,
             deadStayDead ? descendOnLiveEdges(problem, system, options) : descend(system, options),
             solution);
    return solution;
}

MatrixSolution solve(const MatrixProblem& problem, const Model& model,
                     const SolveOptions& options) {
    System system(problem, model);
    begin(system, options);
    MatrixSolution solution;
    conclude(system, descend(system, options), solution);
    static_cast<const MatrixField&>(system.field()).fill(solution);
    return solution;
}

} // namespace physarum
