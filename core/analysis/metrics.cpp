#include "analysis/metrics.h"

#include <array>

namespace physarum {

std::span<const MetricInfo> allMetrics() {
    static constexpr std::array<MetricInfo, 8> table{{
        {"total_length", "Total length", "The sum of the links' lengths.", &Metrics::totalLength},
        {"length_ratio", "Length ratio",
         "Total length over that of the terminals' minimum spanning tree.", &Metrics::lengthRatio},
        {"distance_ratio", "Distance ratio",
         "The mean distance between terminals over that in their minimum spanning tree.",
         &Metrics::distanceRatio},
        {"detour", "Detour",
         "The length of the demands' routes, weighted by amount, over the shortest possible.",
         &Metrics::detour},
        {"fault_tolerance", "Fault tolerance",
         "The share of the length at which a single break separates no terminals.",
         &Metrics::faultTolerance},
        {"loops", "Loops", "How many links can go before the network falls into more parts.",
         &Metrics::loops},
        {"links", "Links", "How many chains of edges run between junctions and terminals.",
         &Metrics::links},
        {"reduced_objective", "Objective",
         "The objective when the demands may use these links alone.", &Metrics::reducedObjective},
    }};
    return table;
}

Metrics undefinedMetrics(const std::string& reason) {
    Metrics metrics;
    for (const MetricInfo& info : allMetrics())
        (metrics.*info.member).reason = reason;
    return metrics;
}

} // namespace physarum
