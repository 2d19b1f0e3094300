#include "analysis/graph.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace physarum {

std::vector<Span> spansOf(const Network& network, const std::vector<int>& edges) {
    std::vector<Span> spans;
    spans.reserve(edges.size());
    for (const int e : edges) {
        const Edge& edge = network.problem.edges[e];
        spans.push_back({edge.from, edge.to, network.edgeLength(e), edge.cost});
    }
    return spans;
}

std::vector<Span> spansOf(const std::vector<Link>& links) {
    std::vector<Span> spans;
    spans.reserve(links.size());
    for (const Link& link : links)
        spans.push_back({link.from, link.to, link.length, link.cost});
    return spans;
}

SpanGraph::SpanGraph(std::vector<Span> spans, std::vector<int> sites)
    : spans_(std::move(spans)), sites_(std::move(sites)) {
    renumber();
    firstArcs_.assign(nodeCount() + 1, 0);
    double length = 0;
    double cost = 0;
    for (const Span& span : spans_) {
        ++firstArcs_[span.from + 1];
        ++firstArcs_[span.to + 1];
        length += span.length;
        cost += span.cost;
    }
    std::partial_sum(firstArcs_.begin(), firstArcs_.end(), firstArcs_.begin());
    const double trace = length > 0 ? 1e-8 * length / cost : 1;
    std::vector<int> next = firstArcs_;
    arcs_.resize(2 * spans_.size());
    for (int s = 0; s < std::ssize(spans_); ++s) {
        const Span& span = spans_[s];
        const double weight = span.length + trace * span.cost;
        arcs_[next[span.from]++] = {span.to, s, weight};
        arcs_[next[span.to]++] = {span.from, s, weight};
    }
}

void SpanGraph::renumber() {
    std::vector<int> numbers;
    const auto assign = [&](int& node) {
        if (node >= std::ssize(numbers))
            numbers.resize(node + 1, -1);
        if (numbers[node] < 0) {
            numbers[node] = nodeCount();
            originals_.push_back(node);
        }
        node = numbers[node];
    };
    for (int& site : sites_)
        assign(site);
    for (Span& span : spans_) {
        assign(span.from);
        assign(span.to);
    }
}

DisjointSets SpanGraph::components() const {
    DisjointSets parts(nodeCount());
    for (const Span& span : spans_)
        parts.join(span.from, span.to);
    return parts;
}

Search::Search(const SpanGraph& graph)
    : graph_(graph), visits_(graph.nodeCount()), wanted_(graph.nodeCount()) {}

void Search::clear() {
    for (const int node : settled_)
        visits_[node] = {};
    for (const auto& [weight, node] : heap_)
        visits_[node] = {};
    settled_.clear();
    heap_.clear();
}

void Search::run(std::span<const int> sources, std::span<const int> targets) {
    clear();
    const auto reach = [&](int node, const Visit& visit) {
        visits_[node] = visit;
        heap_.emplace_back(visit.weight, node);
        std::push_heap(heap_.begin(), heap_.end(), std::greater());
    };
    for (const int source : sources)
        reach(source, {0, 0, -1});
    int missing = 0;
    for (const int target : targets) {
        missing += wanted_[target] ? 0 : 1;
        wanted_[target] = true;
    }
    while (!heap_.empty()) {
        std::pop_heap(heap_.begin(), heap_.end(), std::greater());
        const auto [weight, node] = heap_.back();
        heap_.pop_back();
        if (weight > visits_[node].weight)
            continue;
        settled_.push_back(node);
        if (wanted_[node] && --missing == 0)
            break;
        for (const Arc& arc : graph_.arcs(node))
            if (weight + arc.weight < visits_[arc.to].weight)
                reach(arc.to, {weight + arc.weight,
                               visits_[node].length + graph_.spans()[arc.span].length, arc.span});
    }
    for (const int target : targets)
        wanted_[target] = false;
}

} // namespace physarum
