#include "scene/carry_over.h"

#include "base/incidence.h"
#include "base/message.h"
#include "scene/point_index.h"

#include <unordered_map>

namespace physarum {
namespace {

/// For each item of `from`, the item of `to` with its id, or -1.
template <class Item>
std::vector<int> matchesById(const std::vector<Item>& from, const std::vector<Item>& to) {
    std::unordered_map<std::string_view, int> indices(to.size());
    for (int i = 0; i < std::ssize(to); ++i)
        indices.emplace(to[i].id, i);
    std::vector<int> matches;
    for (const Item& item : from) {
        const auto found = indices.find(item.id);
        matches.push_back(found == indices.end() ? -1 : found->second);
    }
    return matches;
}

class Carrier {
public:
    Carrier(const Network& from, const std::vector<double>& capacities, const Network& to)
        : from_(from), old_(capacities), to_(to), graph_(to.problem.nodeCount, to.problem.edges),
          result_(to.problem.edges.size()) {}

    std::vector<double> betweenGraphs() {
        copyMatching(matchesById(from_.scene->graph->nodes, to_.scene->graph->nodes));
        return std::move(result_);
    }

    std::vector<double> betweenMeshes() {
        const PointIndex index(to_.problem.positions);
        const std::vector<int> matches = PointIndex(from_.problem.positions).matchesIn(index);
        const std::vector<int> lost = copyMatching(matches);
        traced_.resize(result_.size());
        retrace(lost, matches, index);
        followTerminals(index);
        for (std::size_t e = 0; e < result_.size(); ++e)
            result_[e] = std::max(result_[e], traced_[e]);
        return std::move(result_);
    }

private:
    /// Returns the old edges that have no match. Parallel edges match in their order.
    std::vector<int> copyMatching(const std::vector<int>& nodes) {
        std::vector<int> lost;
        std::vector<bool> taken(result_.size());
        const auto copy = [&](int e, int a, int b) {
            for (const auto [to, edge] : graph_.at(a))
                if (to == b && !taken[edge]) {
                    taken[edge] = true;
                    result_[edge] = old_[e];
                    return true;
                }
            return false;
        };
        for (int e = 0; e < std::ssize(old_); ++e) {
            const int a = nodes[from_.problem.edges[e].from];
            const int b = nodes[from_.problem.edges[e].to];
            if (a < 0 || b < 0 || !copy(e, a, b))
                lost.push_back(e);
        }
        return lost;
    }

    /// The nearest new node with edges, or -1.
    int nodeNear(Point point, const PointIndex& index) const {
        for (const double cells : {0.75, 3.0})
            for (const int node : index.within(point, cells * to_.scene->mesh.spacing))
                if (!graph_.at(node).empty())
                    return node;
        return -1;
    }

    /// Lays a strand along the new edges that keep closest to the straight way, as far as it gets.
    void trace(int node, int goal, double capacity) {
        if (node < 0 || goal < 0)
            return;
        const std::vector<Point>& positions = to_.problem.positions;
        const Segment way{positions[node], positions[goal]};
        while (node != goal) {
            const double left = distance(positions[node], way.to);
            Incidence::Arc best{-1};
            double lowest = Box::far;
            for (const Incidence::Arc arc : graph_.at(node)) {
                const double then = distance(positions[arc.to], way.to);
                if (then >= left)
                    continue;
                if (const double score = then + distance(way, positions[arc.to]); score < lowest) {
                    lowest = score;
                    best = arc;
                }
            }
            if (best.to < 0)
                return;
            traced_[best.edge] += capacity;
            node = best.to;
        }
    }

    /// Strands that lost their edges to a change of mesh, or to a terminal that left, go to the
    /// new edges along them. Those that an obstacle or the sea has cut stay cut.
    void retrace(const std::vector<int>& lost, std::vector<int> nodes, const PointIndex& index) {
        const MeshSettings& before = from_.scene->mesh;
        const MeshSettings& after = to_.scene->mesh;
        const bool remeshed = before.kind != after.kind || before.spacing != after.spacing ||
                              before.focus != after.focus ||
                              before.outerFactor != after.outerFactor || from_.cells || to_.cells;
        std::vector<bool> vacated(nodes.size());
        for (const int node : from_.terminalNodes)
            vacated[node] = nodes[node] < 0;
        const auto counterpart = [&](int node) {
            if (nodes[node] < 0)
                nodes[node] = nodeNear(from_.problem.positions[node], index);
            return nodes[node];
        };
        for (const int e : lost)
            if (const Edge& edge = from_.problem.edges[e];
                remeshed || vacated[edge.from] || vacated[edge.to])
                trace(counterpart(edge.from), counterpart(edge.to), old_[e]);
    }

    /// A terminal that has moved draws a strand from where it stood, as strong as its strongest.
    void followTerminals(const PointIndex& index) {
        std::vector<double> strongest(from_.problem.nodeCount);
        for (std::size_t e = 0; e < old_.size(); ++e)
            for (const int node : {from_.problem.edges[e].from, from_.problem.edges[e].to})
                strongest[node] = std::max(strongest[node], old_[e]);
        const auto matches = matchesById(from_.scene->terminals, to_.scene->terminals);
        for (std::size_t terminal = 0; terminal < matches.size(); ++terminal) {
            if (matches[terminal] < 0)
                continue;
            const int was = from_.terminalNodes[terminal];
            const int now = to_.terminalNodes[matches[terminal]];
            if (const Point stood = from_.problem.positions[was];
                stood != to_.problem.positions[now])
                trace(now, nodeNear(stood, index), strongest[was]);
        }
    }

    const Network& from_;
    const std::vector<double>& old_;
    const Network& to_;
    Incidence graph_;
    std::vector<double> result_;
    std::vector<double> traced_;
};

} // namespace

std::vector<double> carryOver(const Network& from, const std::vector<double>& capacities,
                              const Network& to) {
    if (capacities.size() != from.problem.edges.size())
        fail("cannot carry ", capacities.size(), " capacities over from a network of ",
             counted(from.problem.edges.size(), "edge"));
    if (from.scene->hasGraph() != to.scene->hasGraph())
        return std::vector<double>(to.problem.edges.size());
    Carrier carrier(from, capacities, to);
    return to.scene->hasGraph() ? carrier.betweenGraphs() : carrier.betweenMeshes();
}

} // namespace physarum
