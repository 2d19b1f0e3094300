#include "io/import/import.h"
#include "cli/console.h"
#include "cli/import_sources.h"
#include "cli/interruption.h"
#include "cli/options.h"
#include "cli/outputs.h"

#include <QJsonArray>

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace physarum::cli {
namespace {

ImportRequest readRequest(const Arguments& arguments) {
    ImportRequest request;
    readSources(arguments, request);
    if (arguments.has("top"))
        request.top = arguments.integer("top", 1);
    request.parts = choiceOf<Parts>("parts", arguments.text("parts"));
    request.existingFactor = arguments.positiveNumber("existing-factor");
    if (request.existingFactor > 1)
        throw UsageError("--existing-factor must be a number above 0 and at most 1");
    if (arguments.has("spacing"))
        request.spacing = arguments.positiveNumber("spacing");
    if (arguments.has("critical-grade"))
        request.criticalGrade = arguments.positiveNumber("critical-grade");
    if (arguments.has("water-cost"))
        request.waterCost = arguments.positiveNumber("water-cost");
    if (arguments.has("rule"))
        request.rule = choiceOf<DemandRule>("rule", arguments.text("rule"));
    return request;
}

void applyOverrides(const Arguments& arguments, ImportResult& result) {
    const LoadedScene loaded = parseScene(
        QByteArray::fromStdString(sceneText(*result.network.scene)), readSettings(arguments));
    result.warnings.insert(result.warnings.end(), loaded.warnings.begin(), loaded.warnings.end());
    replaceScene(result, loaded.scene, interruption());
}

double totalAmount(const Network& network) {
    double total = 0;
    for (const Demand& demand : network.problem.demands)
        total += demand.amount;
    for (const Commodity& commodity : network.problem.commodities)
        for (const Supply& supply : commodity)
            total += std::max(supply.amount, 0.0);
    for (const Unserved& demand : network.unserved)
        total += demand.amount;
    return rounded(total, 12);
}

QJsonObject toJson(const ImportResult& result, const ImportRequest& request) {
    const Network& network = result.network;
    const auto count = [](const auto& items) { return static_cast<int>(items.size()); };
    return {{"regions", count(*network.scene->regions)},
            {"terminals", count(network.scene->terminals)},
            {"nodes", network.problem.nodeCount},
            {"edges", count(network.problem.edges)},
            {"demands", network.demandCount() + count(network.unserved)},
            {"unserved_demands", count(network.unserved)},
            {"total_amount", totalAmount(network)},
            {"crs", QString::fromStdString(network.scene->crs)},
            {"unit", QString::fromStdString(network.scene->unit)},
            {"notes", toJsonArray(inCommandWords(result.notes, request))},
            {"warnings", toJsonArray(inCommandWords(result.warnings, request))}};
}

void checkOutput(const Arguments& arguments, const ImportRequest& request) {
    checkSceneOutput(arguments.required("output"));
    QStringList inputs;
    for (const Source& source : request.sources)
        inputs << source.path;
    const Outputs checked(arguments, {"output"}, inputs);
}

/// GDAL and GEOS cannot be stopped inside a long call. Nothing has been written yet, so Ctrl+C
/// need not wait for them.
ImportResult importUnlessInterrupted(const Scene& scene, const ImportRequest& request) {
    const std::stop_callback quit(interruption(), [] {
        showProgress("");
        std::fputs("error: interrupted\n", stderr);
        std::_Exit(128 + SIGINT);
    });
    try {
        return importInto(scene, request);
    } catch (const ImportError& error) {
        showProgress("");
        for (const std::string& note : inCommandWords(error.notes, request))
            std::fprintf(stderr, "note: %s\n", note.c_str());
        for (const std::string& warning : inCommandWords(error.warnings, request))
            warn(warning);
        fail(inCommandWords({error.cause}, request).front());
    }
}

void report(const ImportResult& result, const ImportRequest& request, const std::string& output,
            bool json) {
    const Network& network = result.network;
    for (const std::string& warning : inCommandWords(result.warnings, request))
        warn(warning);
    if (json) {
        printJson(toJson(result, request));
    } else {
        for (const std::string& note : inCommandWords(result.notes, request))
            print(note + '\n');
        print(message(output, ": ", summaryOf(network), "\n"));
    }
    // It comes last, where it cannot be missed.
    if (const std::string alarm = alarmOf(network); !alarm.empty())
        warn(message(output, " cannot be solved: ", alarm, ". The warnings above say why"));
}

ExitStatus runImport(const Arguments& arguments) {
    const ImportRequest request = readRequest(arguments);
    checkOutput(arguments, request);
    const LoadedScene base =
        arguments.has("into") ? loadScene(arguments.text("into")) : LoadedScene{};

    showProgress("importing");
    ImportResult result = importUnlessInterrupted(base.scene, request);
    result.warnings.insert(result.warnings.begin(), base.warnings.begin(), base.warnings.end());
    if (base.growth && !base.growth->strands.empty())
        result.warnings.insert(result.warnings.begin(),
                               message("the grown network of ",
                                       arguments.text("into").toStdString(), " was left out"));
    if (arguments.has("set"))
        applyOverrides(arguments, result);
    saveScene(*result.network.scene, arguments.text("output"));
    report(result, request, arguments.text("output").toStdString(), arguments.has("json"));
    return Done;
}

} // namespace

Command importCommand() {
    const QList<QCommandLineOption> scene{
        {{"o", "output"}, "The scene to write. Required.", "SCENE"},
        {"into", "Add to this scene, in its coordinate system.", "SCENE"},
        {"top", "Keep only the N heaviest terminals.", "N"},
        {"parts",
         "The pieces of the land to keep: those near the terminals (near), only those that hold "
         "one (with-terminals), or all.",
         "WHICH", "near"},
        {"existing-factor", "What building along an existing line costs, as a share of the usual.",
         "F", "0.5"},
        {"critical-grade",
         "The rise over run at which building costs twice as much. By default 0.1.", "G"},
        {"water-cost", "Let links cross water, at this many times the usual cost.", "F"},
        {"spacing", "The mesh spacing, in the scene's unit. By default about 12,000 nodes.", "S"},
        {"rule", "The demand rule: none, all-pairs, nearby, gravity or influence.", "RULE"},
        setOption(),
        jsonOption()};
    return {
        .name = "import",
        .summary = "Build a scene from maps, tables and networks.",
        .options = fileOptions() + scene + readingOptions(),
        .example =
            "physarum-cli import --region coast.geojson --terminals towns.csv -o towns.physarum",
        .run = runImport};
}

} // namespace physarum::cli
