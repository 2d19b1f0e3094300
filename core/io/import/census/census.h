#pragma once

#include "io/import/formats/quota.h"
#include "io/import/input.h"

namespace physarum::importing {

/// Throws an Error if a quick pass over the files, in little memory, shows that one of them passes
/// a limit. Small imports, and any other fault, are left for reading. `top` is as in ImportRequest.
void checkLimitsBeforeReading(std::vector<Source> sources, int top, const Journal& journal);

/// That pass over one file that is no archive. `path` is one that GDAL can open.
void countFile(const std::string& path, const Source& source, Quota& quota, const Journal& journal);

/// The check for a file that has been read, before its rows become the nodes of a graph.
void checkNodeLimit(const Input& input);

} // namespace physarum::importing
