#include "plan/appraisal.h"

#include "analysis/links.h"
#include "base/message.h"
#include "plan/flows.h"
#include "plan/naming.h"

#include <algorithm>

namespace physarum {
namespace {

void placeJunction(const Network& network, Junction& junction) {
    const std::vector<Point>& positions = network.problem.positions;
    if (!network.scene->hasGraph()) {
        if (junction.terminal >= 0)
            junction.position = network.scene->terminals.at(junction.terminal).position;
        return;
    }
    if (junction.terminal >= 0)
        junction.node = network.terminalNodes.at(junction.terminal);
    if (junction.node < 0 || junction.node >= std::ssize(positions)) {
        const auto nearer = [&](Point a, Point b) {
            return distance(a, junction.position) < distance(b, junction.position);
        };
        junction.node = static_cast<int>(
            std::min_element(positions.begin(), positions.end(), nearer) - positions.begin());
    }
    junction.position = positions[junction.node];
    const std::vector<int>& nodes = network.terminalNodes;
    if (const auto there = std::find(nodes.begin(), nodes.end(), junction.node);
        junction.terminal < 0 && there != nodes.end())
        junction.terminal = static_cast<int>(there - nodes.begin());
}

bool edgesLead(const std::vector<Edge>& all, const std::vector<int>& edges, int from, int to) {
    for (const int e : edges) {
        if (e < 0 || e >= std::ssize(all) || (all[e].from != from && all[e].to != from))
            return false;
        from = all[e].from == from ? all[e].to : all[e].from;
    }
    return from == to;
}

std::optional<Point> layOnGraph(const OpenGround& ground, const Junction& from, const Junction& to,
                                Link& link) {
    const Network& network = ground.network();
    if (!edgesLead(network.problem.edges, link.edges, from.node, to.node)) {
        const std::optional<Link> route = ground.cheapestLink(from, to);
        link.edges = route ? route->edges : std::vector<int>();
    }
    if (!link.edges.empty()) {
        link.geometry = linkAlong(network, from.node, link.edges).geometry;
        return ground.price(link);
    }
    link.geometry = {from.position, to.position};
    link.length = length(link.geometry);
    link.cost = link.status == LinkStatus::Existing ? 0 : link.length;
    if (from.node == to.node)
        return std::nullopt;
    return between(from.position, to.position, 0.5);
}

void flagBlockedLinks(const Network& network, const std::vector<std::optional<Point>>& blocks,
                      Appraisal& appraisal) {
    std::vector<std::string> names;
    for (int link = 0; link < std::ssize(blocks); ++link) {
        if (!blocks[link])
            continue;
        if (names.empty())
            names = linkNames(network, appraisal.network);
        const Point place = *blocks[link];
        appraisal.flaws.push_back(
            {.kind = FlawKind::Blocked,
             .place = place,
             .text = message("the link ", names[link],
                             network.scene->hasGraph() ? " has no open edge to follow"
                                                       : " crosses an obstacle or leaves the land",
                             " at (", roundedText(place.x, 6), ", ", roundedText(place.y, 6), ")"),
             .link = link});
    }
}

std::string groupText(const Scene& scene, std::vector<int> group) {
    constexpr std::size_t named = 3;
    const auto labelOf = [&](int terminal) { return scene.terminals[terminal].label(); };
    if (group.size() <= named)
        return listed(group, labelOf, " and ");
    const std::size_t others = group.size() - named;
    group.resize(named);
    return message(listed(group, labelOf), " and ", counted(others, "other"));
}

/// Of the two parts that an unserved demand lies between, the smaller counts as the one apart.
void flagGroupsApart(const Network& network, const Service& service, Appraisal& appraisal) {
    if (service.unserved.empty())
        return;
    const auto partOf = [&](int terminal) {
        return service.parts[service.nodeOfTerminal[terminal]];
    };
    std::vector<std::vector<int>> groups(service.parts.size());
    for (int terminal = 0; terminal < std::ssize(service.nodeOfTerminal); ++terminal)
        groups[partOf(terminal)].push_back(terminal);
    const auto sizeOf = [&](int part) { return std::pair(groups[part].size(), -part); };
    std::vector<bool> apart(groups.size());
    for (const Demand& demand : service.unserved) {
        const int a = partOf(demand.from);
        const int b = partOf(demand.to);
        apart[sizeOf(a) < sizeOf(b) ? a : b] = true;
    }
    for (std::size_t part = 0; part < groups.size(); ++part)
        if (const std::vector<int>& group = groups[part]; apart[part])
            appraisal.flaws.push_back(
                {.kind = FlawKind::Apart,
                 .place = network.problem.positions[network.terminalNodes[group.front()]],
                 .text = message(groupText(*network.scene, group),
                                 group.size() == 1 ? " is" : " are", " not linked to the rest"),
                 .terminals = group});
}

} // namespace

std::vector<std::optional<Point>> layOnGround(const OpenGround& ground, LinkNetwork& links) {
    const Network& network = ground.network();
    for (Junction& junction : links.junctions)
        placeJunction(network, junction);
    std::vector<std::optional<Point>> blocks;
    blocks.reserve(links.links.size());
    for (Link& link : links.links) {
        const Junction& from = links.junctions.at(link.from);
        const Junction& to = links.junctions.at(link.to);
        if (network.scene->hasGraph()) {
            blocks.push_back(layOnGraph(ground, from, to, link));
            continue;
        }
        link.geometry.resize(std::max<std::size_t>(link.geometry.size(), 2));
        link.geometry.front() = from.position;
        link.geometry.back() = to.position;
        blocks.push_back(ground.price(link));
    }
    return blocks;
}

Appraisal appraise(const OpenGround& ground, LinkNetwork links, const Goal& goal, int threads,
                   const std::stop_token& stop) {
    const Network& network = ground.network();
    Appraisal appraisal{.goal = goal, .network = std::move(links)};
    flagBlockedLinks(network, layOnGround(ground, appraisal.network), appraisal);
    Service service(network, appraisal.network);
    flagGroupsApart(network, service, appraisal);
    for (const Junction& junction : appraisal.network.junctions)
        if (junction.terminal < 0 && !junction.formerTerminal.empty())
            appraisal.flaws.push_back(
                {.kind = FlawKind::TerminalGone,
                 .place = junction.position,
                 .text = message("the terminal ", junction.formerTerminal,
                                 " was deleted, and its links now meet at a plain junction")});
    appraisal.servedAmount = service.servedAmount;
    appraisal.unserved = std::move(service.unserved);
    for (const Demand& demand : appraisal.unserved)
        appraisal.unservedAmount += demand.amount;

    std::vector<Link>& built = appraisal.network.links;
    const Routes routes = shortestRoutesOf(service, threads, stop);
    appraisal.travel = routes.weightedLength;
    // Without loops, the electrical flows are those of the only routes.
    if (goal.kind == GoalKind::Beta && service.hasLoops && service.servedAmount > 0)
        bringToRest(std::move(service), goal.beta, built, threads, stop);
    else
        setFlows(built, routes.flows, goal);
    for (std::size_t i = 0; i < built.size(); ++i) {
        appraisal.buildCost += built[i].cost;
        appraisal.length += built[i].length;
        appraisal.usedLength += routes.flows[i] > 0 ? built[i].length : 0;
    }
    appraisal.objective = objectiveOf(goal, built, appraisal.travel);
    return appraisal;
}

} // namespace physarum
