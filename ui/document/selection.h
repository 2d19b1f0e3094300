#pragma once

#include "scene/scene.h"

#include <optional>
#include <set>

namespace physarum {

struct Vertex {
    int region = 0;
    int ring = 0;
    int index = 0;
    bool operator==(const Vertex&) const = default;
};

struct TerminalPair {
    int from = 0;
    int to = 0;
    bool operator==(const TerminalPair&) const = default;
};

/// Indices into the scene.
struct Selection {
    std::set<int> terminals;
    std::set<int> regions;
    /// Of a selected region. It alone then moves and is deleted.
    std::optional<Vertex> vertex;
    std::optional<TerminalPair> demand;
    /// Of an explicit graph.
    std::optional<int> edge;
    /// Links come and go as the network grows, so one is known by a place on it.
    std::optional<Point> link;
    /// Of the plan on screen.
    std::set<int> planLinks;
    std::optional<int> junction;
    /// Of an explicit graph.
    std::optional<int> node;

    bool hasShapes() const { return !terminals.empty() || !regions.empty(); }
    bool hasLinkParts() const { return edge || node || junction || !planLinks.empty(); }
    bool operator==(const Selection&) const = default;
};

} // namespace physarum
