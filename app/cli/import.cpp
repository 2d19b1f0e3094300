#include "io/import/import.h"
#include "cli/import_sources.h"
#include "cli/options.h"

#include <QFileInfo>
#include <QJsonArray>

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
    if (arguments.has("rule"))
        request.rule = choiceOf<DemandRule>("rule", arguments.text("rule"));
    return request;
}

void applyOverrides(const Arguments& arguments, ImportResult& result) {
    std::vector<std::string> overrides;
    for (const QString& setting : arguments.all("set"))
        overrides.push_back(setting.toStdString());
    const LoadedScene loaded =
        parseScene(QByteArray::fromStdString(sceneText(*result.network.scene)), overrides);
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

QJsonArray toJson(const std::vector<std::string>& lines) {
    QJsonArray array;
    for (const std::string& line : lines)
        array.append(QString::fromStdString(line));
    return array;
}

QJsonObject toJson(const ImportResult& result) {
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
            {"notes", toJson(result.notes)},
            {"warnings", toJson(result.warnings)}};
}

ExitStatus run(const Arguments& arguments) {
    const ImportRequest request = readRequest(arguments);
    const QString output = arguments.required("output");
    checkWritable(output);
    for (const Source& source : request.sources)
        if (QFileInfo::exists(output) && QFileInfo(source.path) == QFileInfo(output))
            throw UsageError("--output would overwrite " + source.path.toStdString());
    const LoadedScene base =
        arguments.has("into") ? loadScene(arguments.text("into")) : LoadedScene{};

    showProgress("importing");
    ImportResult result = importInto(base.scene, request, interruption());
    result.warnings.insert(result.warnings.begin(), base.warnings.begin(), base.warnings.end());
    if (arguments.has("set"))
        applyOverrides(arguments, result);
    saveScene(*result.network.scene, output);

    for (const std::string& warning : result.warnings)
        warn(warning);
    if (arguments.has("json")) {
        printJson(toJson(result));
        return Done;
    }
    for (const std::string& note : result.notes)
        print(note + '\n');
    print(message(output.toStdString(), ": ", summaryOf(result.network), "\n"));
    return Done;
}

} // namespace

Command importCommand() {
    const QList<QCommandLineOption> scene{
        {{"o", "output"}, "The scene to write. Required.", "SCENE"},
        {"into", "Add to this scene, in its coordinate system.", "SCENE"},
        {"top", "Keep only the N heaviest terminals.", "N"},
        {"parts",
         "The pieces of a region to keep: those near the terminals (near), only those that hold "
         "one (with-terminals), or all.",
         "WHICH", "near"},
        {"existing-factor", "What building along an existing line costs, as a share of the usual.",
         "F", "0.5"},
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
        .run = run};
}

} // namespace physarum::cli
