#include "cli/scene_run.h"

namespace physarum::cli {
namespace {

ExitStatus runSolve(const Arguments& arguments) {
    SolveOptions options = readSolveOptions(arguments);
    SceneRun sceneRun(arguments);
    options.start = sceneRun.start();
    options.onStep = [&](const State& state) { return sceneRun.record(state.measures); };
    const Solution solution = solve(sceneRun.network().problem, sceneRun.model(), options);
    if (solution.status != Status::Converged)
        sceneRun.warnOf("not converged: " + solution.message);
    sceneRun.finish(solution, options.gap);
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
