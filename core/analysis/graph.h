#pragma once

#include "analysis/reduction.h"
#include "flow/disjoint_sets.h"

#include <span>

namespace physarum {

/// An edge or a link, as much of it as a search needs.
struct Span {
    int from = 0;
    int to = 0;
    double length = 0;
    double cost = 0;
};

inline bool isOpen(const Problem& problem, int edge) {
    return problem.edgeSettings.empty() || problem.edgeSettings[edge].capacity != 0.0;
}

std::vector<Span> spansOf(const Network& network, const std::vector<int>& edges);
std::vector<Span> spansOf(const std::vector<Link>& links);

struct Arc {
    int to = 0;
    int span = 0;
    /// The length, and a trace of the cost, which decides among a grid's many equally long paths.
    double weight = 0;
};

/// Adjacency lists of some spans, on just the nodes that they or the sites touch.
class SpanGraph {
public:
    /// Both name nodes of the network. The accessors give them in the graph's own numbers.
    SpanGraph(std::vector<Span> spans, std::vector<int> sites);

    int nodeCount() const { return static_cast<int>(originals_.size()); }
    int originalNode(int node) const { return originals_[node]; }
    const std::vector<Span>& spans() const { return spans_; }
    const std::vector<int>& sites() const { return sites_; }
    std::span<const Arc> arcs(int node) const {
        return {arcs_.data() + firstArcs_[node], arcs_.data() + firstArcs_[node + 1]};
    }
    int otherEnd(int span, int node) const {
        return spans_[span].from == node ? spans_[span].to : spans_[span].from;
    }
    DisjointSets components() const;

private:
    void renumber();

    std::vector<Span> spans_;
    std::vector<int> sites_;
    std::vector<int> originals_;
    std::vector<int> firstArcs_;
    std::vector<Arc> arcs_;
};

/// Dijkstra's search. It may be run again and again, each time at the cost of what it visits.
class Search {
public:
    struct Visit {
        double weight = std::numeric_limits<double>::infinity();
        /// Infinite at a node that was not reached.
        double length = std::numeric_limits<double>::infinity();
        /// The span that leads towards the nearest source, or -1.
        int span = -1;
    };

    explicit Search(const SpanGraph& graph);

    /// Ends once it has settled all `targets`. Without any, it settles all that it can reach.
    void run(std::span<const int> sources, std::span<const int> targets = {});
    const Visit& at(int node) const { return visits_[node]; }
    /// The nearest first.
    const std::vector<int>& settled() const { return settled_; }

private:
    void clear();

    const SpanGraph& graph_;
    std::vector<Visit> visits_;
    std::vector<int> settled_;
    std::vector<bool> wanted_;
    std::vector<std::pair<double, int>> heap_;
};

} // namespace physarum
