#pragma once

#include "scene/geometry.h"

#include <string>
#include <vector>

namespace physarum {

/// A place where links end.
struct Junction {
    Point position;
    /// The index of the terminal that stands here, or -1. It stands for all at the same spot.
    int terminal = -1;
    /// The node of the mesh or explicit graph that it lies on, or -1.
    int node = -1;
    /// The label of a terminal that stood here until it was deleted.
    std::string formerTerminal;

    bool operator==(const Junction&) const = default;
};

enum class LinkStatus {
    Free,
    /// Part of every plan that a search makes from this one.
    Locked,
    /// Locked, and there already, so it costs nothing to build.
    Existing,
};

struct Link {
    /// Indices of junctions.
    int from = 0;
    int to = 0;
    /// From `from` to `to`, with both.
    Polyline geometry;
    /// Both are those of `geometry`.
    double length = 0;
    double cost = 0;
    double capacity = 0;
    double flow = 0;
    /// The edges of the mesh or explicit graph that it came from, in order, if any.
    std::vector<int> edges;
    LinkStatus status = LinkStatus::Free;
    /// Given by the user or a file. Most links have none, and are named after their ends.
    std::string name;

    bool operator==(const Link&) const = default;
};

/// A network as a value of its own, whether it was grown, searched for, drawn or read.
struct LinkNetwork {
    std::vector<Junction> junctions;
    std::vector<Link> links;

    bool operator==(const LinkNetwork&) const = default;
};

} // namespace physarum
