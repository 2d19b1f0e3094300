#include "analysis/graph.h"

#include <algorithm>
#include <functional>

namespace physarum {

std::vector<Stretch> stretchesOf(const Network& network, const std::vector<int>& edges) {
    std::vector<Stretch> stretches;
    stretches.reserve(edges.size());
    for (const int e : edges) {
        const Edge& edge = network.problem.edges[e];
        stretches.push_back({edge.from, edge.to, network.edgeLength(e), edge.cost});
    }
    return stretches;
}

std::vector<Stretch> stretchesOf(const Network& network, const LinkNetwork& links) {
    const auto nodeOf = [&](int junction) {
        const int terminal = links.junctions[junction].terminal;
        return terminal >= 0 ? network.terminalNodes[terminal]
                             : network.problem.nodeCount + junction;
    };
    std::vector<Stretch> stretches;
    stretches.reserve(links.links.size());
    for (const Link& link : links.links)
        stretches.push_back({nodeOf(link.from), nodeOf(link.to), link.length, link.cost});
    return stretches;
}

SearchGraph::SearchGraph(std::vector<Stretch> stretches, std::vector<int> sites)
    : stretches_(std::move(stretches)), sites_(std::move(sites)), originals_(renumber()),
      incidence_(nodeCount(), stretches_) {
    double length = 0;
    double cost = 0;
    for (const Stretch& stretch : stretches_) {
        length += stretch.length;
        cost += stretch.cost;
    }
    if (length > 0 && cost > 0)
        costShare_ = 1e-8 * length / cost;
}

std::vector<int> SearchGraph::renumber() {
    std::vector<int> originals;
    std::vector<int> numbers;
    const auto assign = [&](int& node) {
        if (node >= std::ssize(numbers))
            numbers.resize(node + 1, -1);
        if (numbers[node] < 0) {
            numbers[node] = static_cast<int>(originals.size());
            originals.push_back(node);
        }
        node = numbers[node];
    };
    for (int& site : sites_)
        assign(site);
    for (Stretch& stretch : stretches_) {
        assign(stretch.from);
        assign(stretch.to);
    }
    return originals;
}

DisjointSets SearchGraph::components() const {
    DisjointSets parts(nodeCount());
    for (const Stretch& stretch : stretches_)
        parts.join(stretch.from, stretch.to);
    return parts;
}

Search::Search(const SearchGraph& graph)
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
        for (const auto [to, stretch] : graph_.arcs(node))
            if (const double further = weight + graph_.weight(stretch);
                further < visits_[to].weight)
                reach(to, {further, visits_[node].length + graph_.stretches()[stretch].length,
                           stretch});
    }
    for (const int target : targets)
        wanted_[target] = false;
}

} // namespace physarum
