#include "scene/growth.h"

#include "base/incidence.h"
#include "base/message.h"
#include "scene/point_index.h"

#include <algorithm>
#include <unordered_map>

namespace physarum {
namespace {

/// Of the largest capacity.
constexpr double witheredShare = 1e-6;

Growth::End endAt(const Network& network, int node) {
    if (network.scene->hasGraph())
        return network.scene->graph->nodes[node].id;
    return network.problem.positions[node];
}

class NodeFinder {
public:
    explicit NodeFinder(const Network& network)
        : places_(network.scene->hasGraph() ? Polyline() : network.problem.positions),
          reach_(1e-6 * network.scene->mesh.spacing) {
        const std::vector<GraphNode>& nodes = network.scene->graph->nodes;
        for (int node = 0; node < std::ssize(nodes); ++node)
            ids_.emplace(nodes[node].id, node);
    }

    /// The best match comes first.
    std::vector<int> at(const Growth::End& end) const {
        if (const auto* place = std::get_if<Point>(&end))
            return places_.within(*place, reach_);
        const auto found = ids_.find(std::get<std::string>(end));
        return found == ids_.end() ? std::vector<int>() : std::vector{found->second};
    }

private:
    PointIndex places_;
    double reach_;
    std::unordered_map<std::string_view, int> ids_;
};

} // namespace

Growth growthOf(const Network& network, const State& state, const std::vector<int>& live) {
    const std::vector<Edge>& edges = network.problem.edges;
    const Incidence graph(network.problem.nodeCount, edges);
    std::vector<bool> kept(edges.size());
    // Parallel edges are told apart by their order, so they are kept together.
    const auto keep = [&](int e) {
        for (const auto [to, parallel] : graph.at(edges[e].from))
            kept[parallel] = kept[parallel] || to == edges[e].to;
    };
    std::for_each(live.begin(), live.end(), keep);
    const double widest = *std::max_element(state.capacities.begin(), state.capacities.end());
    for (int e = 0; e < std::ssize(edges); ++e)
        if (state.capacities[e] > witheredShare * widest)
            keep(e);

    Growth growth{state.measures.step, state.measures.time};
    for (std::size_t e = 0; e < edges.size(); ++e)
        if (kept[e])
            growth.strands.push_back(
                {endAt(network, edges[e].from), endAt(network, edges[e].to), state.capacities[e]});
    return growth;
}

Resumption resume(const Growth& growth, const Network& network) {
    const NodeFinder nodes(network);
    const Incidence graph(network.problem.nodeCount, network.problem.edges);
    std::vector<double> capacities(network.problem.edges.size());
    std::vector<bool> taken(capacities.size());
    const auto lay = [&](const Growth::Strand& strand) {
        const std::vector<int> goals = nodes.at(strand.to);
        for (const int from : nodes.at(strand.from))
            for (const auto [to, edge] : graph.at(from))
                if (!taken[edge] && std::find(goals.begin(), goals.end(), to) != goals.end()) {
                    taken[edge] = true;
                    capacities[edge] = strand.capacity;
                    return true;
                }
        return false;
    };
    std::size_t lost = 0;
    for (const Growth::Strand& strand : growth.strands)
        lost += lay(strand) ? 0 : 1;

    if (growth.strands.empty())
        return {};
    if (lost == growth.strands.size())
        return {{}, "the grown network does not fit the scene any more, so the run starts afresh"};
    if (lost > 0)
        return {std::move(capacities),
                message("the grown network lost ", groupedText(static_cast<long long>(lost)),
                        " of its ", counted(growth.strands.size(), "strand"),
                        ", since the scene has changed")};
    return {std::move(capacities)};
}

} // namespace physarum
