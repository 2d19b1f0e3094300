#include "analysis/sweep.h"

#include "analysis/branching.h"
#include "base/cancel.h"

#include <chrono>

namespace physarum {

Model withBeta(Model model, double beta) {
    setBeta(model, beta);
    model.sample = 0;
    model.noise = 0;
    return model;
}

SweepPoint sweepPoint(const Network& network, const Model& model, const Baselines& baselines,
                      const DesignOptions& options, const std::stop_token& stop, int maxSteps) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    SweepPoint point;
    point.solution = solve(network.problem, model,
                           {.gap = options.gap,
                            .maxSteps = maxSteps,
                            .threads = options.threads,
                            .onStep = untilStopped(stop)});
    throwIfCancelled(stop);
    point.solveSeconds = std::chrono::duration<double>(Clock::now() - start).count();
    point.design = assess(network, model, point.solution, baselines, options, stop);
    return point;
}

} // namespace physarum
