#pragma once

#include "analysis/design.h"
#include "cli/options.h"

namespace physarum::cli {

/// "converged", "step-limit", "stopped" or "failed".
const char* statusName(Status status);

/// A number of a summary, under its key in JSON and CSV.
struct Figure {
    const char* key;
    std::optional<double> value;
};

/// From `cost` to `gap`.
std::vector<Figure> figuresOf(const Measures& measures);
std::vector<Figure> figuresOf(const Metrics& metrics);
/// A figure without a value is null.
QJsonObject toJson(const std::vector<Figure>& figures);
/// A line for each figure that has a value.
std::string toText(const std::vector<Figure>& figures);

QJsonArray unservedJson(const Scene& scene, const std::vector<Unserved>& demands);
/// Here and below, `baselines` may be null.
std::string metricsTable(const std::string& heading, const Metrics& metrics,
                         const Baselines* baselines);
void addMetrics(QJsonObject& object, const Metrics& metrics, const Baselines* baselines);

/// What there is to say about one run of a scene.
struct Summary {
    const Setup& setup;
    const Solution& solution;
    double solveSeconds = 0;
    /// Null unless links were extracted.
    const Metrics* metrics = nullptr;
    const Baselines* baselines = nullptr;

    /// All numbers but the metrics.
    std::vector<Figure> figures() const;
    QJsonObject json() const;
    std::string text() const;
};

} // namespace physarum::cli
