#include "canvas/picking.h"

#include "analysis/reduction.h"
#include "analysis/straightening.h"
#include "render/layers.h"

namespace physarum {
namespace {

constexpr double reachInPixels = 7;

/// Keeps the nearest of the items that it is offered within a reach.
template <class Item>
struct Nearest {
    double reach;
    std::optional<Item> item;

    void offer(const Item& candidate, double away) {
        if (away <= reach) {
            reach = away;
            item = candidate;
        }
    }
};

} // namespace

Picker::Picker(const Subject& subject, const Viewport& viewport, QPointF pixel)
    : subject_(subject), viewport_(viewport), place_(viewport.toScene(pixel)),
      reach_(reachInPixels / viewport.scale) {}

std::optional<int> Picker::terminal() const {
    const std::vector<double> radii = terminalRadii(*subject_.scene);
    Nearest<int> nearest{0.7 * reach_};
    for (int t = 0; t < std::ssize(radii); ++t)
        if (const auto position = subject_.terminalPosition(t))
            nearest.offer(t, distance(*position, place_) - radii[t] / viewport_.scale);
    return nearest.item;
}

std::optional<int> Picker::region(bool landToo) const {
    const std::vector<Region>& regions = *subject_.scene->regions;
    for (const RegionKind kind : {RegionKind::Obstacle, RegionKind::Terrain, RegionKind::Land})
        for (int r = static_cast<int>(regions.size()) - 1; r >= 0; --r)
            if (regions[r].kind == kind &&
                (((landToo || kind != RegionKind::Land) && contains(regions[r].rings, place_)) ||
                 side({r})))
                return r;
    return std::nullopt;
}

template <class Distance>
std::optional<Vertex> Picker::nearestSide(const std::set<int>& regions, Distance distanceTo) const {
    Nearest<Vertex> nearest{reach_};
    for (const int region : regions) {
        const Polygon& rings = (*subject_.scene->regions)[region].rings;
        for (int r = 0; r < std::ssize(rings); ++r)
            for (int i = 0; i < std::ssize(rings[r]); ++i)
                nearest.offer(
                    {region, r, i},
                    distanceTo(Segment{i > 0 ? rings[r][i - 1] : rings[r].back(), rings[r][i]}));
    }
    return nearest.item;
}

std::optional<Vertex> Picker::vertex(const std::set<int>& regions) const {
    return nearestSide(regions, [&](const Segment& side) { return distance(side.to, place_); });
}

std::optional<Vertex> Picker::midpoint(const std::set<int>& regions) const {
    return nearestSide(regions, [&](const Segment& side) {
        return distance(side.from, side.to) * viewport_.scale < shortestSplit
                   ? Box::far
                   : distance(between(side.from, side.to, 0.5), place_);
    });
}

std::optional<Vertex> Picker::side(const std::set<int>& regions) const {
    return nearestSide(regions, [&](const Segment& side) { return 1.5 * distance(side, place_); });
}

std::optional<TerminalPair> Picker::demand() const {
    const Network* network = subject_.network.get();
    if (!subject_.scene->style.demands || !network ||
        network->terminalNodes.size() != subject_.scene->terminals.size())
        return std::nullopt;
    Nearest<TerminalPair> nearest{0.6 * reach_};
    for (const Demand& demand : network->terminalDemands) {
        const auto pixelOf = [&](int terminal) {
            return viewport_.toPixels(network->problem.positions[network->terminalNodes[terminal]]);
        };
        Polyline arc;
        for (const QPointF pixel : demandArc(pixelOf(demand.from), pixelOf(demand.to)))
            arc.push_back(viewport_.toScene(pixel));
        nearest.offer({demand.from, demand.to}, distanceToLine(arc, place_));
    }
    return nearest.item;
}

std::optional<int> Picker::edge() const {
    const Network* network = subject_.network.get();
    if (!network || network->scene->graph->edges.size() != subject_.scene->graph->edges.size())
        return std::nullopt;
    const Problem& problem = network->problem;
    if (subject_.scene->hasGraph()) {
        Nearest<int> nearest{reach_};
        for (int e = 0; e < std::ssize(problem.edges); ++e)
            nearest.offer(e, distanceToLine(network->course(e), place_));
        return nearest.item;
    }
    // A mesh that has not thinned out yet would leave no land to click on.
    if (!subject_.state || subject_.state->measures.imbalance > 0.05)
        return std::nullopt;
    if (subject_.scene->style.view != NetworkView::Edges)
        return middleOfLink();
    const std::vector<double>& flows = subject_.state->flows;
    double strongest =
        subject_.scene->style.cutoff * typicalFlow(*subject_.network, *subject_.state);
    std::optional<int> found;
    for (int e = 0; e < std::ssize(flows); ++e) {
        if (flows[e] > strongest && distance(Segment{problem.positions[problem.edges[e].from],
                                                     problem.positions[problem.edges[e].to]},
                                             place_) < 0.7 * reach_) {
            strongest = flows[e];
            found = e;
        }
    }
    return found;
}

std::optional<int> Picker::middleOfLink() const {
    const Style& style = subject_.scene->style;
    Nearest<int> nearest{reach_};
    for (const Link& link : inView(style.view, *subject_.network,
                                   reduce(*subject_.network, *subject_.state, style.cutoff))
                                .links)
        nearest.offer(link.edges[link.edges.size() / 2], distanceToLine(link.geometry, place_));
    return nearest.item;
}

Selection selectionInside(const Subject& subject, const Box& box) {
    Selection inside;
    for (int t = 0; t < std::ssize(subject.scene->terminals); ++t)
        if (const auto position = subject.terminalPosition(t); position && box.contains(*position))
            inside.terminals.insert(t);
    for (int r = 0; r < std::ssize(*subject.scene->regions); ++r)
        if (const Box bounds = boundsOf((*subject.scene->regions)[r].rings.front());
            box.contains(bounds.low) && box.contains(bounds.high))
            inside.regions.insert(r);
    return inside;
}

} // namespace physarum
