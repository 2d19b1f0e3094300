#pragma once

#include "plan/open_ground.h"

#include <string>
#include <vector>

namespace physarum {

/// A line of a real network, in the scene's plane.
struct NamedLine {
    Polyline points;
    std::string name;
};

/// Each is chosen to suit the spread of the terminals if left empty.
struct TraceOptions {
    /// Lines this close are joined, and count once where they run side by side.
    std::optional<double> snap;
    /// How far a terminal may lie from the lines, and still get an access link.
    std::optional<double> reach;
};

struct TracedLines {
    /// Not priced yet: appraise it.
    LinkNetwork network;
    /// As used.
    double snap = 0;
    double reach = 0;
    /// Of the lines as they were listed, and of the access links that were added to them.
    double listedLength = 0;
    double accessLength = 0;
    std::vector<int> outOfReach;
    /// What was joined, merged and tied on.
    std::vector<std::string> notes;
    /// Who was left out.
    std::vector<std::string> warnings;
};

/// Makes a network of links from lines. In an explicit graph it follows the nearest edges. Throws
/// an Error if there are no lines, or none within reach of a terminal.
TracedLines traceLines(const OpenGround& ground, const std::vector<NamedLine>& lines,
                       const TraceOptions& options = {}, const std::stop_token& stop = {});

} // namespace physarum
