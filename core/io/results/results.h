#pragma once

#include "analysis/reduction.h"
#include "io/file_type.h"

#include <QString>

#include <vector>

namespace physarum {

// Each throws an Error if it cannot write, and leaves what was at `path` as it was.

/// A CSV row for every edge.
void writeEdges(const Network& network, const State& state, const QString& path);

/// The links and the terminals, as the one of `linkFileTypes` that the path names. Links take their
/// straight course if the scene's style shows that.
void writeLinks(const Network& network, const Reduction& reduction, const QString& path);

/// A CSV row for every step.
void writeHistory(const std::vector<Measures>& history, const QString& path);

std::vector<FileType> linkFileTypes();

} // namespace physarum
