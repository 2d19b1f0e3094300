#include "analysis/design.h"

#include "analysis/branching.h"
#include "analysis/measurement.h"
#include "base/cancel.h"
#include "flow/restriction.h"
#include "physarum/error.h"

#include <cmath>

namespace physarum {
namespace {

Metric solveAgain(const Network& network, const Model& model, const State& state,
                  const std::vector<int>& edges, const DesignOptions& options,
                  const std::stop_token& stop) {
    constexpr int mostSteps = 20'000;
    SolveOptions solving{.gap = options.gap,
                         .maxSteps = mostSteps,
                         .threads = options.threads,
                         .onStep = untilStopped(stop)};
    for (const int e : edges)
        solving.start.push_back(state.capacities[e]);
    try {
        const Solution solution = solve(restrictTo(network.problem, edges).value(), model, solving);
        throwIfCancelled(stop);
        if (solution.status != Status::Converged)
            return {{}, solution.message};
        return {solution.measures.objective};
    } catch (const Error& error) {
        return {{}, error.what()};
    }
}

} // namespace

double objectiveOf(const LinkNetwork& links, const Model& model) {
    const double beta = betaOf(model).value_or(1);
    double objective = 0;
    for (const Link& link : links.links)
        objective += link.cost * std::pow(link.flow, 2 * (2 - beta) / (3 - beta));
    return objective;
}

Design assess(const Network& network, const Model& model, const State& state,
              const Baselines& baselines, const DesignOptions& options,
              const std::stop_token& stop) {
    Design design{reduce(network, state, options.cutoff, stop)};
    design.metrics = measureLinks(network, design.network, Trips(network.problem),
                                  baselines.reference, options.threads, stop);
    if (!design.network.links.empty())
        design.metrics.reducedObjective =
            options.solveAgain
                ? solveAgain(network, model, state, edgesOf(design.network), options, stop)
                : Metric{{}, "not solved again yet"};
    return design;
}

} // namespace physarum
