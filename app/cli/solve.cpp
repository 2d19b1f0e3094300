#include "analysis/reduction.h"
#include "cli/scene_run.h"

namespace physarum::cli {
namespace {

/// A haze has far more loops than anyone would build between its terminals.
void pointToPlanIfHazy(const Network& network, const State& state) {
    const LinkNetwork reduced = reduce(network, state, network.scene->style.cutoff);
    const auto loops = std::ssize(reduced.links) - std::ssize(reduced.junctions) + 1;
    if (loops > 10 + std::ssize(network.scene->terminals))
        print("\nThis is a haze of many loops. For a network to build, use physarum-cli plan.\n");
}

ExitStatus runSolve(const Arguments& arguments) {
    SolveOptions options = readSolveOptions(arguments);
    SceneRun sceneRun(arguments);
    options.start = sceneRun.start();
    options.onStep = [&](const State& state) { return sceneRun.record(state.measures); };
    const Solution solution = solve(sceneRun.network().problem, sceneRun.model(), options);
    if (solution.status != Status::Converged)
        sceneRun.warnOf("not converged: " + solution.message);
    sceneRun.finish(solution, options.gap);
    if (!arguments.has("json") && solution.status == Status::Converged)
        pointToPlanIfHazy(sceneRun.network(), solution);
    return solution.status == Status::Converged ? Done : NotConverged;
}

} // namespace

Command solveCommand() {
    return {.name = "solve",
            .summary = "Go to the limit of the dynamics by the fastest route.",
            .positionals = {"SCENE"},
            .options = solveOptions() + SceneRun::options(),
            .example = "physarum-cli solve example:tokyo --image tokyo.png --links tokyo.geojson",
            .run = runSolve};
}

} // namespace physarum::cli
