#include "base/message.h"
#include "cli/scene_run.h"
#include "physarum/simulation.h"

namespace physarum::cli {
namespace {

ExitStatus runSimulate(const Arguments& arguments) {
    arguments.required("steps");
    const int steps = arguments.integer("steps", 0);
    std::vector<std::string> overrides;
    if (arguments.has("dt"))
        overrides.push_back(message("model.dt=", arguments.positiveNumber("dt")));
    SceneRun sceneRun(arguments, overrides);

    Simulation simulation(sceneRun.network().problem, sceneRun.model(),
                          {.threads = arguments.threads(), .start = sceneRun.start()});
    while (sceneRun.record(simulation.state().measures) && simulation.state().measures.step < steps)
        simulation.step();

    Solution result{simulation.state()};
    const bool whole = result.measures.step == steps;
    result.status = whole ? Status::StepLimit : Status::Stopped;
    result.message = message(whole ? "reached" : "stopped on request at", " time ",
                             roundedText(result.measures.time, 6));
    if (const int shortened = simulation.shortenedSteps(); shortened > 0)
        sceneRun.warnOf(message("shortened ", counted(shortened, "step"), ", since a dt of ",
                                sceneRun.model().dt,
                                " would make a capacity negative or raise the Lyapunov value"));
    sceneRun.finish(result);
    return Done;
}

} // namespace

Command simulateCommand() {
    const QList<QCommandLineOption> own{
        {"steps", "How many steps to take. Required.", "N"},
        {"dt", "The length of a step. Short for --set model.dt=H.", "H"}};
    return {.name = "simulate",
            .summary = "Follow the dynamics in time, as Play does in the window.",
            .positionals = {"SCENE"},
            .options = own + SceneRun::options(),
            .example = "physarum-cli simulate example:tokyo --steps 300 --history history.csv",
            .run = runSimulate};
}

} // namespace physarum::cli
