#pragma once

#include "analysis/reduction.h"

#include <QString>

#include <vector>

namespace physarum {

// Each throws an Error if it cannot write, and leaves what was at `path` as it was.

/// A CSV row for every edge.
void writeEdges(const Network& network, const State& state, const QString& path);

/// The links and the terminals, in the format that the suffix names: .geojson, .gpkg, .graphml or
/// .csv. Links take their straight course if the scene's style shows that.
void writeLinks(const Network& network, const Reduction& reduction, const QString& path);

/// A CSV row for every step.
void writeHistory(const std::vector<Measures>& history, const QString& path);

/// Throws an Error that lists the choices if `writeLinks` does not know the path's suffix.
void checkLinksPath(const QString& path);

} // namespace physarum
