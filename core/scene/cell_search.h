#pragma once

#include "scene/cell_graph.h"

#include <cstdint>
#include <span>

namespace physarum {

/// Cheapest paths over a CellGraph, by Dijkstra's method. It keeps its memory from one search to
/// the next, so use one on each thread. A stop request throws Cancelled.
class CellSearch {
public:
    struct Source {
        int cell = 0;
        double cost = 0;
        /// Passed on to the cells that are reached from here.
        int label = 0;
    };

    /// `graph` must outlive it.
    explicit CellSearch(const CellGraph& graph, std::stop_token stop = {});

    /// Finds the cheapest way from any source to each of `goals`, or without goals to every cell.
    void spread(std::span<const Source> sources, std::span<const int> goals = {});
    /// Its ends and its bends, by A*. Empty if there is no way.
    Polyline cheapestPath(Point from, Point to);

    /// Infinite for a cell that the last search did not reach.
    double costAt(int cell) const { return visits_[cell].cost; }
    int labelAt(int cell) const { return visits_[cell].label; }
    /// The direction of the first step back towards the source, or -1 at the source.
    int wayBack(int cell) const { return visits_[cell].back; }

private:
    struct Visit {
        double cost = Box::far;
        int label = -1;
        std::int8_t back = -1;
        bool settled = false;
        bool goal = false;
    };
    template <class Estimate>
    void search(std::span<const Source> sources, std::span<const int> goals, Estimate estimate);

    const CellGraph& graph_;
    std::stop_token stop_;
    std::vector<Visit> visits_;
    std::vector<int> touched_;
};

} // namespace physarum
