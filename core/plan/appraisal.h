#pragma once

#include "plan/open_ground.h"
#include "scene/plan.h"

#include <string>
#include <vector>

namespace physarum {

enum class FlawKind {
    /// A link crosses an obstacle or leaves the land.
    Blocked,
    /// No links lead from a group of terminals to others that it has demands with.
    Apart,
    /// The terminal at a junction was deleted.
    TerminalGone,
};

/// Something amiss in a plan, and where to mark it.
struct Flaw {
    FlawKind kind = FlawKind::Blocked;
    Point place;
    /// One line, fit to show.
    std::string text;
    /// The link that is blocked, or -1.
    int link = -1;
    /// The group that is apart.
    std::vector<int> terminals;
};

/// How well a network of links meets a goal. Its figures cover the demands that it serves.
struct Appraisal {
    Goal goal;
    /// The same junctions and links in the same order, priced, with their flows and capacities.
    LinkNetwork network;
    double objective = 0;
    double buildCost = 0;
    double length = 0;
    /// Of the links that some shortest route uses.
    double usedLength = 0;
    /// The sum of amount times the length of the shortest route.
    double travel = 0;
    double servedAmount = 0;
    /// The demands between terminals that the ground could serve, but these links do not. Those
    /// that nothing can serve are in `Network::unserved`.
    std::vector<Demand> unserved;
    double unservedAmount = 0;
    std::vector<Flaw> flaws;
};

/// Prices any links, and sends the demands over them. For `GoalKind::Beta` the flows are electrical
/// at the capacities where they rest, starting from those that the links have; otherwise they take
/// shortest routes. A blocked link is reported, and carries flow like any other.
/// Here and in the rest of this folder, 0 threads take one for each core, no result depends on
/// their number, and a stop request throws Cancelled.
Appraisal appraise(const OpenGround& ground, LinkNetwork links, const Goal& goal, int threads = 0,
                   const std::stop_token& stop = {});

/// Brings the geometry up to date with the ground and prices it. In an explicit graph a junction
/// without a node goes to the nearest, and a link without edges takes the cheapest route. Returns
/// for each link the first place, if any, where it cannot be built.
std::vector<std::optional<Point>> layOnGround(const OpenGround& ground, LinkNetwork& links);

} // namespace physarum
