#include "plan/link_edits.h"

#include "plan/chains.h"

#include <algorithm>
#include <stdexcept>

namespace physarum {
namespace {

/// The index of the point that ends the line's nearest piece, and the nearest point of that.
std::pair<int, Point> nearestOnLine(const Polyline& line, Point near) {
    std::pair<int, Point> nearest{1, line.front()};
    for (int i = 1; i < std::ssize(line); ++i)
        if (const Point foot = closestPoint({line[i - 1], line[i]}, near);
            distance(foot, near) < distance(nearest.second, near))
            nearest = {i, foot};
    return nearest;
}

void reshaped(Link& link) {
    link.edges.clear();
    link.length = length(link.geometry);
}

/// At the piece that ends with the point `piece`. The halves share the length and cost.
int divideLink(LinkNetwork& links, int index, int junction, int piece, int firstEdges) {
    Link& first = links.links[index];
    Link second = first;
    const Point place = links.junctions[junction].position;
    const double whole = length(first.geometry);
    first.to = second.from = junction;
    first.geometry.resize(piece);
    first.geometry.push_back(place);
    second.geometry.erase(second.geometry.begin(), second.geometry.begin() + piece);
    if (second.geometry.front() != place || second.geometry.size() < 2)
        second.geometry.insert(second.geometry.begin(), place);
    first.edges.resize(firstEdges);
    second.edges.erase(second.edges.begin(), second.edges.begin() + firstEdges);
    for (Link* half : {&first, &second}) {
        const double share = whole > 0 ? length(half->geometry) / whole : 0.5;
        half->length *= share;
        half->cost *= share;
    }
    links.links.push_back(std::move(second));
    return junction;
}

int splitAtNode(LinkNetwork& links, const Graph& graph, int index, Point near) {
    const Link& link = links.links[index];
    struct Stop {
        int node = 0;
        int edges = 0;
        int point = 0;
    };
    // Without coordinates, a node's place is known only from the geometry, which has no bends then.
    const bool bent = link.geometry.size() != link.edges.size() + 1;
    Stop at{links.junctions[link.from].node};
    Stop nearest = at;
    for (const int e : link.edges) {
        const GraphEdge& edge = graph.edges.at(e);
        at = {edge.from == at.node ? edge.to : edge.from, at.edges + 1,
              at.point + 1 + (bent ? static_cast<int>(edge.via.size()) : 0)};
        if (at.point < std::ssize(link.geometry) &&
            distance(link.geometry[at.point], near) < distance(link.geometry[nearest.point], near))
            nearest = at;
    }
    if (nearest.edges == 0 || nearest.edges == std::ssize(link.edges))
        return distance(link.geometry.front(), near) <= distance(link.geometry.back(), near)
                   ? link.from
                   : link.to;
    const int junction = addJunction(links, link.geometry[nearest.point], nearest.node);
    return divideLink(links, index, junction, nearest.point, nearest.edges);
}

Link& linkWithBend(LinkNetwork& links, int index, int bend) {
    Link& link = links.links.at(index);
    if (bend < 1 || bend + 1 >= std::ssize(link.geometry))
        throw std::out_of_range("the link has no such bend");
    return link;
}

} // namespace

int junctionOfTerminal(LinkNetwork& links, const Scene& scene, int terminal) {
    const Terminal& own = scene.terminals.at(terminal);
    for (int j = 0; j < std::ssize(links.junctions); ++j)
        if (links.junctions[j].terminal == terminal)
            return j;
    const Point position =
        scene.hasGraph() ? scene.graph->nodes[own.node].position.value_or(Point{}) : own.position;
    const int index = addJunction(links, position, own.node);
    if (Junction& junction = links.junctions[index]; junction.terminal < 0) {
        junction.terminal = terminal;
        junction.formerTerminal.clear();
    }
    return index;
}

int addJunction(LinkNetwork& links, Point position, int node) {
    for (int j = 0; node >= 0 && j < std::ssize(links.junctions); ++j)
        if (links.junctions[j].node == node)
            return j;
    links.junctions.push_back({.position = position, .node = node});
    return static_cast<int>(links.junctions.size()) - 1;
}

int addLink(LinkNetwork& links, int from, int to, const Polyline& bends) {
    Link link{.from = from, .to = to, .geometry = bends};
    link.geometry.insert(link.geometry.begin(), links.junctions.at(from).position);
    link.geometry.push_back(links.junctions.at(to).position);
    link.length = length(link.geometry);
    const auto isTwin = [&](const Link& other) {
        return (other.from == from && other.to == to && other.geometry == link.geometry) ||
               (other.from == to && other.to == from &&
                std::equal(other.geometry.rbegin(), other.geometry.rend(), link.geometry.begin(),
                           link.geometry.end()));
    };
    if (from == to || std::any_of(links.links.begin(), links.links.end(), isTwin))
        return -1;
    links.links.push_back(std::move(link));
    return static_cast<int>(links.links.size()) - 1;
}

int splitLink(LinkNetwork& links, const Scene& scene, int link, Point near) {
    Link& whole = links.links.at(link);
    if (scene.hasGraph())
        return splitAtNode(links, *scene.graph, link, near);
    const auto [piece, place] = nearestOnLine(whole.geometry, near);
    if (place == whole.geometry.front() || place == whole.geometry.back())
        return place == whole.geometry.front() ? whole.from : whole.to;
    reshaped(whole);
    return divideLink(links, link, addJunction(links, place), piece, 0);
}

int addBend(LinkNetwork& links, int link, Point near) {
    Link& bent = links.links.at(link);
    const int piece = nearestOnLine(bent.geometry, near).first;
    bent.geometry.insert(bent.geometry.begin() + piece, near);
    reshaped(bent);
    return piece;
}

void moveBend(LinkNetwork& links, int link, int bend, Point to) {
    Link& bent = linkWithBend(links, link, bend);
    bent.geometry[bend] = to;
    reshaped(bent);
}

void removeBend(LinkNetwork& links, int link, int bend) {
    Link& bent = linkWithBend(links, link, bend);
    bent.geometry.erase(bent.geometry.begin() + bend);
    reshaped(bent);
}

void moveJunction(LinkNetwork& links, int junction, Point to) {
    if (links.junctions.at(junction).terminal >= 0)
        return;
    links.junctions[junction] = {.position = to};
    for (Link& link : links.links) {
        if (link.from == junction)
            link.geometry.front() = to;
        if (link.to == junction)
            link.geometry.back() = to;
        if (link.from == junction || link.to == junction)
            reshaped(link);
    }
}

void mergeJunctions(LinkNetwork& links, int junction, int into) {
    if (junction == into || links.junctions.at(junction).terminal >= 0)
        return;
    moveJunction(links, junction, links.junctions.at(into).position);
    std::vector<Link> moved;
    std::erase_if(links.links, [&](const Link& link) {
        if (link.from == junction || link.to == junction)
            moved.push_back(link);
        return link.from == junction || link.to == junction;
    });
    for (Link& link : moved) {
        link.from = link.from == junction ? into : link.from;
        link.to = link.to == junction ? into : link.to;
        const Polyline bends(link.geometry.begin() + 1, link.geometry.end() - 1);
        if (addLink(links, link.from, link.to, bends) >= 0)
            links.links.back() = std::move(link);
    }
    dropBareJunctions(links);
}

void removeLinks(LinkNetwork& links, std::span<const int> removed) {
    std::vector<bool> gone(links.links.size());
    for (const int link : removed)
        gone.at(link) = true;
    std::vector<Link> kept;
    for (std::size_t i = 0; i < gone.size(); ++i)
        if (!gone[i])
            kept.push_back(std::move(links.links[i]));
    links.links = std::move(kept);
    dropBareJunctions(links);
}

void removeJunction(LinkNetwork& links, int junction) {
    std::vector<int> meeting;
    for (int i = 0; i < std::ssize(links.links); ++i)
        if (links.links[i].from == junction || links.links[i].to == junction)
            meeting.push_back(i);
    if (meeting.size() != 2 || links.junctions.at(junction).terminal >= 0) {
        removeLinks(links, meeting);
        return;
    }
    std::vector<bool> kept(links.junctions.size(), true);
    kept[junction] = false;
    links = withChainsJoined(std::move(links), kept);
}

LinkNetwork withLinkCut(LinkNetwork links, int link) {
    links.links.erase(links.links.begin() + link);
    return links;
}

} // namespace physarum
