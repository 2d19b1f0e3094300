#include "plan/link_figures.h"

#include "analysis/share_out.h"
#include "base/cancel.h"
#include "plan/build_order.h"
#include "plan/naming.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

namespace physarum {
namespace {

struct LinkUse {
    double trips = 0;
    double loss = 0;
    double cutOff = 0;
};

/// Cuts each link of one origin's tree of shortest routes in turn. Only the routes into the subtree
/// below the cut can change, so only that is searched again, as for replacement paths.
class CutTrial {
public:
    explicit CutTrial(const SearchGraph& graph)
        : uses(graph.stretches().size()), graph_(graph), search_(graph) {}

    void addOrigin(int origin, const std::vector<const Trips::Fan*>& fans) {
        search_.run({&graph_.sites()[origin], 1});
        nodes_.assign(graph_.nodeCount(), {});
        for (const Trips::Fan* fan : fans)
            for (const auto& [site, amount] : fan->destinations)
                nodes_[graph_.sites()[site]].amount += amount;
        numberInPreorder();
        const std::vector<int>& settled = search_.settled();
        for (auto at = settled.rbegin(); at + 1 != settled.rend(); ++at) {
            Node& node = nodes_[*at];
            const int stretch = search_.at(*at).stretch;
            node.load += node.amount;
            node.reachTo(node.first, node.first);
            for (const Arc& arc : graph_.arcs(*at))
                if (arc.edge != stretch)
                    node.reachTo(nodes_[arc.to].first, nodes_[arc.to].first);
            uses[stretch].trips += node.load;
            if (node.holds(node.lowest) && node.holds(node.highest))
                uses[stretch].cutOff += node.load;
            else if (node.load > 0)
                uses[stretch].loss += lossWithout(stretch, node);
            Node& parent = nodes_[parentOf(*at)];
            parent.load += node.load;
            parent.reachTo(node.lowest, node.highest);
        }
    }

    std::vector<LinkUse> uses;

private:
    struct Node {
        double amount = 0;
        /// Of the subtree: its amount, its range in preorder, and the range that its links reach.
        double load = 0;
        int first = 0;
        int size = 1;
        int lowest = std::numeric_limits<int>::max();
        int highest = -1;
        double rerouted = 0;

        bool holds(int number) const { return number >= first && number < first + size; }
        void reachTo(int low, int high) {
            lowest = std::min(lowest, low);
            highest = std::max(highest, high);
        }
    };

    int parentOf(int node) const { return graph_.otherEnd(search_.at(node).stretch, node); }

    void numberInPreorder() {
        const std::vector<int>& settled = search_.settled();
        for (auto at = settled.rbegin(); at + 1 != settled.rend(); ++at)
            nodes_[parentOf(*at)].size += nodes_[*at].size;
        std::vector<int> used(nodes_.size(), 1);
        preorder_.assign(settled.size(), settled.front());
        for (auto at = settled.begin() + 1; at != settled.end(); ++at) {
            const int parent = parentOf(*at);
            nodes_[*at].first = nodes_[parent].first + used[parent];
            used[parent] += nodes_[*at].size;
            preorder_[nodes_[*at].first] = *at;
        }
    }

    double lossWithout(int cut, const Node& below) {
        for (const int node : std::span(preorder_).subspan(below.first, below.size)) {
            double& best = nodes_[node].rerouted = Box::far;
            for (const Arc& arc : graph_.arcs(node))
                if (arc.edge != cut && !below.holds(nodes_[arc.to].first))
                    best = std::min(best, search_.at(arc.to).length + lengthOf(arc));
            if (best < Box::far)
                queue_.emplace(best, node);
        }
        double loss = 0;
        while (!queue_.empty()) {
            const auto [length, node] = queue_.top();
            queue_.pop();
            if (length > nodes_[node].rerouted)
                continue;
            // Between equally long routes, rounding must not pass for a loss or a gain.
            if (const double rise = length - search_.at(node).length; rise > 1e-12 * length)
                loss += nodes_[node].amount * rise;
            for (const Arc& arc : graph_.arcs(node))
                if (Node& next = nodes_[arc.to];
                    below.holds(next.first) && length + lengthOf(arc) < next.rerouted)
                    queue_.emplace(next.rerouted = length + lengthOf(arc), arc.to);
        }
        return loss;
    }

    double lengthOf(const Arc& arc) const { return graph_.stretches()[arc.edge].length; }

    using Reached = std::pair<double, int>;
    const SearchGraph& graph_;
    Search search_;
    std::vector<Node> nodes_;
    std::vector<int> preorder_;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue_;
};

} // namespace

LinkTable tabulateLinks(const Network& network, const LinkNetwork& links, int threads,
                        const std::stop_token& stop) {
    const Service service(network, links);
    const Trips trips(service.problem);
    const SearchGraph graph = service.graphFor(trips);
    const auto fans = trips.byOrigin();
    const auto work = [&](int first, int stride) {
        CutTrial trial(graph);
        for (int origin = first; origin < std::ssize(fans); origin += stride) {
            throwIfCancelled(stop);
            if (!fans[origin].empty())
                trial.addOrigin(origin, fans[origin]);
        }
        return std::move(trial.uses);
    };

    LinkTable table;
    for (std::string& name : linkNames(network, links))
        table.links.push_back({.name = std::move(name), .lossIfCut = 0});
    for (const std::vector<LinkUse>& uses : shareOut(graph, threads, work)) {
        for (std::size_t i = 0; i < uses.size(); ++i) {
            table.links[i].trips += uses[i].trips;
            *table.links[i].lossIfCut += uses[i].loss;
            table.links[i].cutOff += uses[i].cutOff;
        }
    }
    for (LinkFigures& figures : table.links)
        if (figures.cutOff > 0)
            figures.lossIfCut.reset();
    orderBuilding(graph, trips, links.links, table, stop);
    return table;
}

LinkNetwork builtBy(const LinkNetwork& links, const LinkTable& table, int stage) {
    LinkNetwork built{links.junctions};
    for (std::size_t i = 0; i < links.links.size(); ++i)
        if (table.links.at(i).stage <= stage)
            built.links.push_back(links.links[i]);
    return built;
}

} // namespace physarum
