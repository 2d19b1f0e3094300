#pragma once

#include <optional>
#include <span>
#include <string>

namespace physarum {

/// A finite figure, or the reason why there is none.
struct Metric {
    std::optional<double> value;
    std::string reason;
};

/// The figures of a reduced network. `allMetrics` defines each.
struct Metrics {
    Metric totalLength;
    Metric lengthRatio;
    Metric distanceRatio;
    Metric detour;
    Metric faultTolerance;
    Metric loops;
    Metric links;
    Metric reducedObjective;
};

struct MetricInfo {
    /// In JSON and CSV.
    const char* key;
    const char* label;
    const char* definition;
    Metric Metrics::*member;
};

/// Every metric, in the order in which to show them.
std::span<const MetricInfo> allMetrics();

Metrics undefinedMetrics(const std::string& reason);

} // namespace physarum
