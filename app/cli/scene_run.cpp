#include "cli/scene_run.h"

#include "analysis/straightening.h"
#include "base/cancel.h"
#include "base/message.h"
#include "cli/graphics.h"
#include "cli/summary.h"
#include "flow/dynamics.h"
#include "io/results/results.h"
#include "render/image_file.h"

#include <QFileInfo>

namespace physarum::cli {
namespace {

void checkTablePath(const QString& path) {
    // A device or a pipe has no suffix.
    if (!QStringList{"csv", "txt", ""}.contains(QFileInfo(path).suffix().toLower()))
        fail("cannot write ", path.toStdString(), ": this table's name must end in .csv");
}

struct Analysis {
    Design design;
    std::optional<Baselines> baselines;
};

/// After Ctrl+C this gives the links alone, which take no time.
Analysis analyse(const Network& network, const State& state, const DesignOptions& options) {
    Analysis analysis;
    showProgress("measuring the network");
    try {
        analysis.baselines = findBaselines(network, options.threads, interruption());
        analysis.design = assess(network, network.scene->model, state, *analysis.baselines, options,
                                 interruption());
    } catch (const Cancelled&) {
        analysis.design = {reduce(network, state, options.cutoff),
                           undefinedMetrics("the run was interrupted")};
    }
    return analysis;
}

} // namespace

QList<QCommandLineOption> SceneRun::options() {
    return {setOption(),
            {"resume", "Start from the grown network that the window saved in the scene."},
            jsonOption(),
            {"image", "Draw the result: .png, .svg or .pdf.", "FILE"},
            {"width", "The image's width in pixels.", "PX", QString::number(ImageOptions().width)},
            {"history", "Write the figures of every step: .csv.", "FILE"},
            {"edges", "Write every edge with its capacity and flow: .csv.", "FILE"},
            {"links", "Write the reduced network: .geojson, .gpkg, .graphml or .csv.", "FILE"},
            {"metrics", "Measure the reduced network beside two baselines, as --links does too."},
            cutoffOption()};
}

SceneRun::SceneRun(const Arguments& arguments, std::vector<std::string> overrides)
    : arguments_(arguments),
      outputs_(arguments, {"image", "history", "edges", "links"}, {arguments.positional(0)}) {
    for (const std::string& cutoff : readCutoff(arguments))
        overrides.push_back(cutoff);
    checkFileTypes(arguments);
    for (const char* table : {"history", "edges"})
        if (arguments.has(table))
            checkTablePath(arguments.text(table));
    setup_ = setUp(arguments, overrides);
    chooseStart();
    if (arguments.has("image"))
        checkedImageSize({network().scene, setup_.network}, imageOptions(arguments));
    // From here on, Ctrl+C ends the run and not the program.
    interrupted();
    timer_.start();
}

void SceneRun::chooseStart() {
    if (!arguments_.has("resume")) {
        if (setup_.growth && !setup_.growth->strands.empty() &&
            dependsOnHistory(
                limitOf(model(), network().problem.edgeSettings, network().demandCount())))
            warnOf("the run starts afresh, and may end elsewhere than the scene's grown network; "
                   "--resume starts from that");
        return;
    }
    if (!setup_.growth || setup_.growth->strands.empty())
        fail(arguments_.positional(0).toStdString(),
             " holds no grown network to resume; grow one in the window, and save");
    Resumption resumption = resume(*setup_.growth, network());
    start_ = std::move(resumption.capacities);
    if (!resumption.warning.empty())
        warnOf(resumption.warning);
}

void SceneRun::warnOf(const std::string& text) {
    warn(text);
    setup_.warnings.push_back(text);
}

bool SceneRun::record(const Measures& measures) {
    if (arguments_.has("history"))
        history_.push_back(measures);
    return reportStep(measures);
}

void SceneRun::finish(const Solution& solution, double gap) {
    Summary summary{setup_, solution, 1e-9 * static_cast<double>(timer_.nsecsElapsed())};
    // The last row is the result itself, which the solver measures once more on all edges.
    if (!history_.empty())
        history_.back() = solution.measures;

    outputs_.write("history", [&](const QString& path) { writeHistory(history_, path); });
    outputs_.write("edges", [&](const QString& path) { writeEdges(network(), solution, path); });
    outputs_.write("image", [&](const QString& path) {
        const Graphics graphics;
        exportImage({network().scene, setup_.network, std::make_shared<State>(solution)},
                    imageOptions(arguments_), path);
    });
    Analysis analysis;
    if (arguments_.has("links") || arguments_.has("metrics")) {
        analysis = analyse(
            network(), solution,
            {.cutoff = network().scene->style.cutoff, .gap = gap, .threads = arguments_.threads()});
        summary.metrics = &analysis.design.metrics;
        summary.baselines = analysis.baselines ? &*analysis.baselines : nullptr;
    }
    outputs_.write("links", [&](const QString& path) {
        writeLinks(network(),
                   inView(network().scene->style.view, network(), analysis.design.network), path);
    });
    outputs_.throwFailures();
    if (arguments_.has("json"))
        printJson(summary.json());
    else
        print(summary.text());
}

} // namespace physarum::cli
