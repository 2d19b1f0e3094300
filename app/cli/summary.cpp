#include "cli/summary.h"

#include "base/message.h"
#include "scene/resolution.h"

#include <QJsonArray>

#include <algorithm>

namespace physarum::cli {
namespace {

std::string padded(std::string text) {
    constexpr std::size_t columnWidth = 17;
    text.resize(std::max(text.size() + 1, columnWidth), ' ');
    return text;
}

std::string verdictOf(const Solution& solution, const Network& network) {
    const std::string caveat = solution.measures.lowerBound ? meshCaveat(network) : "";
    return message(solution.message, caveat.empty() ? "" : "; ", caveat);
}

QJsonObject reasonsJson(const Metrics& metrics) {
    QJsonObject reasons;
    for (const MetricInfo& info : allMetrics())
        if (const Metric& metric = metrics.*info.member; !metric.value)
            reasons[info.key] = QString::fromStdString(metric.reason);
    return reasons;
}

} // namespace

const char* statusName(Status status) {
    constexpr std::array names{"converged", "step-limit", "stopped", "failed"};
    return names.at(static_cast<std::size_t>(status));
}

std::vector<Figure> figuresOf(const Measures& measures) {
    return {{"cost", measures.cost},
            {"energy", measures.energy},
            {"lyapunov", measures.lyapunov},
            {"objective", measures.objective},
            {"lower_bound", measures.lowerBound},
            {"gap", measures.gap()}};
}

std::vector<Figure> figuresOf(const Metrics& metrics) {
    std::vector<Figure> figures;
    for (const MetricInfo& info : allMetrics())
        figures.push_back({info.key, (metrics.*info.member).value});
    return figures;
}

QJsonObject toJson(const std::vector<Figure>& figures) {
    QJsonObject object;
    for (const Figure& figure : figures)
        object[figure.key] = figure.value ? QJsonValue(*figure.value) : QJsonValue();
    return object;
}

std::string toText(const std::vector<Figure>& figures) {
    std::string text;
    for (const Figure& figure : figures) {
        std::string label = figure.key;
        std::replace(label.begin(), label.end(), '_', ' ');
        if (figure.value)
            text += padded(label) + roundedText(*figure.value, label == "gap" ? 2 : 8) + '\n';
    }
    return text;
}

QJsonArray unservedJson(const Scene& scene, const std::vector<Unserved>& demands) {
    const std::vector<Terminal>& terminals = scene.terminals;
    QJsonArray list;
    for (const Unserved& demand : demands)
        list.append(QJsonObject{{"from", QString::fromStdString(terminals[demand.from].id)},
                                {"to", QString::fromStdString(terminals[demand.to].id)},
                                {"amount", demand.amount},
                                {"reason", QString::fromStdString(demand.reason)}});
    return list;
}

std::string metricsTable(const std::string& heading, const Metrics& metrics,
                         const Baselines* baselines) {
    const auto cell = [](const Metric& metric) {
        return metric.value ? roundedText(*metric.value, 6) : "-";
    };
    std::string table = "\n" + padded("");
    table +=
        baselines ? padded(heading) + padded("spanning tree") + "shortest paths\n" : heading + '\n';
    std::string reasons;
    for (const MetricInfo& info : allMetrics()) {
        const Metric& metric = metrics.*info.member;
        table += padded(info.label);
        table += baselines ? padded(cell(metric)) +
                                 padded(cell(baselines->spanningTree.metrics.*info.member)) +
                                 cell(baselines->shortestPaths.metrics.*info.member)
                           : cell(metric);
        table += '\n';
        if (!metric.value)
            reasons += message(info.label, " is undefined: ", metric.reason, "\n");
    }
    return table + reasons;
}

void addMetrics(QJsonObject& object, const Metrics& metrics, const Baselines* baselines) {
    object["metrics"] = toJson(figuresOf(metrics));
    object["undefined_metrics"] = reasonsJson(metrics);
    if (baselines)
        object["baselines"] =
            QJsonObject{{"spanning_tree", toJson(figuresOf(baselines->spanningTree.metrics))},
                        {"shortest_paths", toJson(figuresOf(baselines->shortestPaths.metrics))}};
}

std::vector<Figure> Summary::figures() const {
    const Network& network = *setup.network;
    std::vector<Figure> figures{{"steps", solution.measures.step},
                                {"nodes", network.problem.nodeCount},
                                {"edges", network.problem.edges.size()},
                                {"terminals", network.scene->terminals.size()},
                                {"demands", network.demandCount()}};
    for (const Figure& figure : figuresOf(solution.measures))
        figures.push_back(figure);
    figures.push_back({"setup_seconds", setup.seconds});
    figures.push_back({"solve_seconds", solveSeconds});
    return figures;
}

QJsonObject Summary::json() const {
    QJsonObject object = toJson(figures());
    object["status"] = statusName(solution.status);
    object["message"] = QString::fromStdString(verdictOf(solution, *setup.network));
    object["unserved"] = unservedJson(*setup.network->scene, setup.network->unserved);
    object["warnings"] = toJsonArray(setup.warnings);
    if (const double coarseness = coarsenessOf(*setup.network); coarseness > 0)
        object["mesh_coarseness"] = rounded(coarseness, 3);
    if (metrics)
        addMetrics(object, *metrics, baselines);
    return object;
}

std::string Summary::text() const {
    const Network& network = *setup.network;
    const Scene& scene = *network.scene;
    std::string text = message(scene.title, scene.title.empty() ? "" : ": ",
                               counted(network.problem.nodeCount, "node"), ", ",
                               counted(network.problem.edges.size(), "edge"), ", ",
                               counted(scene.terminals.size(), "terminal"), ", ",
                               counted(network.demandCount(), "demand"));
    if (!network.unserved.empty())
        text += message(" (and ", groupedText(std::ssize(network.unserved)), " unserved)");
    text +=
        message("\n", counted(solution.measures.step, "step"), " in ", roundedText(solveSeconds, 2),
                " s: ", verdictOf(solution, network), "\n", toText(figuresOf(solution.measures)));
    return metrics ? text + metricsTable("reduced network", *metrics, baselines) : text;
}

} // namespace physarum::cli
