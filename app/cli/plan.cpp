#include "base/message.h"
#include "cli/plan_run.h"
#include "plan/planning.h"
#include "scene/stored_plans.h"

#include <cmath>

namespace physarum::cli {
namespace {

PlanOptions readPlanOptions(const Arguments& arguments) {
    bool valid = false;
    const std::uint64_t seed = arguments.text("seed").toULongLong(&valid);
    if (!valid)
        throw UsageError(message("--seed is \"", arguments.text("seed").toStdString(),
                                 "\", but must be a whole number of 0 or more"));
    constexpr double mostEffort = 1e6;
    const double effort = arguments.positiveNumber("effort");
    if (effort > mostEffort)
        throw UsageError(message("--effort is ", effort, ", but must be at most a million"));
    return {.effort = effort,
            .seed = seed,
            .threads = arguments.threads(),
            .onProgress = [](const PlanProgress& progress) {
                showProgress(message("searching, ", std::lround(100 * progress.done),
                                     "%: objective ", roundedText(progress.objective, 7),
                                     ", build cost ", roundedText(progress.buildCost, 7)));
            }};
}

void checkSaving(const Arguments& arguments) {
    if (arguments.has("name") && !arguments.has("output"))
        throw UsageError("--name needs -o, which writes the scene with the plan in it");
    if (arguments.has("name") && arguments.text("name").isEmpty())
        throw UsageError("--name must not be empty");
    if (!arguments.has("output"))
        return;
    checkSceneOutput(arguments.text("output"));
    // The scene that was read may be written again.
    const Outputs checked(arguments, {"output", "image", "links"}, {});
}

std::string gainText(const PlanResult& result, const std::string& start) {
    const double change = result.plan.objective / result.start.objective - 1;
    if (!std::isfinite(change) || !result.start.unserved.empty())
        return {};
    const GoalKind kind = result.plan.goal.kind;
    const char* figure = kind == GoalKind::Beta       ? "an objective"
                         : kind == GoalKind::Shortest ? "a cost"
                                                      : "travel";
    if (std::abs(change) < 1e-9)
        return message(", no better than ", start);
    return message(
        ", with ", figure, " ", roundedText(100 * std::abs(change), 2), "% ",
        change < 0 ? "below" : "above", " that of ", start,
        kind == GoalKind::Budget ? ", which costs " + roundedText(result.start.buildCost, 6) : "");
}

ExitStatus runPlan(const Arguments& arguments) {
    const PlanOptions options = readPlanOptions(arguments);
    checkSaving(arguments);
    PlanRun run(arguments);
    // From here on, Ctrl+C ends the search and not the program.
    const std::stop_token finish = interruption();
    const Plan* from =
        arguments.has("from") ? &run.storedPlan(arguments.text("from").toStdString()) : nullptr;
    const Goal goal = run.chooseGoal(from);

    showProgress(from ? "searching" : "growing the network to start from");
    const PlanResult result = makePlan(
        run.ground(), goal, from ? std::optional(from->network) : std::nullopt, options, finish);
    const bool stopped = interrupted();
    if (stopped)
        run.warnOf("stopped on request; this is the best plan found until then");

    QJsonObject keys{{"status", stopped ? "stopped" : "finished"},
                     {"grown_objective", result.start.objective},
                     {"grown_build_cost", result.start.buildCost}};
    run.outputs().write("output", [&](const QString& path) {
        Scene scene = run.scene();
        scene.shownPlan = arguments.has("name") ? arguments.text("name").toStdString()
                                                : freshPlanName(scene, "plan");
        storePlan(scene, {.name = scene.shownPlan, .goal = goal, .network = result.plan.network});
        saveScene(scene, path, run.setup().growth.get());
        keys["name"] = QString::fromStdString(scene.shownPlan);
        run.note(message("saved as \"", scene.shownPlan, "\" in ", path.toStdString()));
    });
    run.finish(
        result.plan,
        message("best found for ", goalText(goal), ": ", run.sizeOf(result.plan),
                gainText(result, from ? message('"', from->name, '"') : "the grown network")),
        keys);
    return stopped ? NotConverged : Done;
}

} // namespace

Command planCommand() {
    const QList<QCommandLineOption> own{
        {"effort", "Scales the number of moves that the search tries.", "E", "1"},
        {"seed", "Another seed gives another search.", "N", "1"},
        {"from", "Start at a plan of the scene, and keep its locked links.", "NAME"},
        {{"o", "output"}, "Write the scene with the plan in it.", "SCENE"},
        {"name", "The plan's name there. It replaces a plan of that name.", "NAME"}};
    return {.name = "plan",
            .summary = "Grow a network, then search for the best one to build.",
            .positionals = {"SCENE"},
            .options = PlanRun::goalOptions() + own + PlanRun::options(),
            .example = "physarum-cli plan example:tokyo --shortest --image plan.png",
            .run = runPlan};
}

} // namespace physarum::cli
