#include "scene/stored_plans.h"

#include "base/message.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace physarum {
namespace {

/// For each item of `before`, the item of `after` with its id, or -1.
template <class Item>
std::vector<int> matchedById(const std::vector<Item>& before, const std::vector<Item>& after) {
    std::unordered_map<std::string_view, int> indices(after.size());
    for (int i = 0; i < std::ssize(after); ++i)
        indices.emplace(after[i].id, i);
    std::vector<int> matches;
    matches.reserve(before.size());
    for (const Item& item : before) {
        const auto found = indices.find(item.id);
        matches.push_back(found == indices.end() ? -1 : found->second);
    }
    return matches;
}

/// Parallel edges are matched in their order.
std::vector<int> matchedEdges(const Graph& before, const Graph& after,
                              const std::vector<int>& nodes) {
    std::multimap<std::pair<int, int>, int> indices;
    for (int e = 0; e < std::ssize(after.edges); ++e)
        indices.emplace(std::minmax(after.edges[e].from, after.edges[e].to), e);
    std::vector<int> matches;
    for (const GraphEdge& edge : before.edges) {
        const std::pair<int, int> ends = std::minmax(nodes[edge.from], nodes[edge.to]);
        const auto [first, last] = indices.equal_range(ends);
        matches.push_back(first == last ? -1 : first->second);
        if (first != last)
            indices.erase(first);
    }
    return matches;
}

int renumbered(int index, const std::vector<int>& matches) {
    return index >= 0 && index < std::ssize(matches) ? matches[index] : -1;
}

void renumberPlans(std::vector<Plan>& plans, const Scene& scene, const Scene& before) {
    const std::vector<int> terminals = matchedById(before.terminals, scene.terminals);
    for (Plan& plan : plans)
        for (Junction& junction : plan.network.junctions)
            if (const int old = junction.terminal; old >= 0)
                if ((junction.terminal = renumbered(old, terminals)) < 0)
                    junction.formerTerminal = before.terminals.at(old).label();
    if (scene.graph == before.graph)
        return;
    const std::vector<int> nodes = matchedById(before.graph->nodes, scene.graph->nodes);
    const std::vector<int> edges = matchedEdges(*before.graph, *scene.graph, nodes);
    for (Plan& plan : plans) {
        for (Junction& junction : plan.network.junctions)
            junction.node = renumbered(junction.node, nodes);
        for (Link& link : plan.network.links) {
            for (int& edge : link.edges)
                edge = renumbered(edge, edges);
            if (std::count(link.edges.begin(), link.edges.end(), -1) > 0)
                link.edges.clear();
        }
    }
}

void adoptJunctions(LinkNetwork& links, const Scene& scene) {
    using Spot = std::pair<double, double>;
    const auto spotOf = [&](const auto& item) {
        return scene.hasGraph() ? Spot(item.node, 0) : Spot(item.position.x, item.position.y);
    };
    std::vector<bool> placed(scene.terminals.size());
    std::map<Spot, Junction*> vacant;
    for (Junction& junction : links.junctions)
        if (junction.terminal < 0)
            vacant.emplace(spotOf(junction), &junction);
        else if (junction.terminal < std::ssize(placed))
            placed[junction.terminal] = true;
    for (int terminal = 0; terminal < std::ssize(placed); ++terminal) {
        const auto found = vacant.find(spotOf(scene.terminals[terminal]));
        if (placed[terminal] || found == vacant.end())
            continue;
        found->second->terminal = terminal;
        found->second->formerTerminal.clear();
        vacant.erase(found);
    }
}

void followTerminals(LinkNetwork& links, const Scene& scene) {
    const std::vector<GraphNode>& nodes = scene.graph->nodes;
    for (Junction& junction : links.junctions) {
        if (junction.terminal >= 0 && junction.terminal < std::ssize(scene.terminals)) {
            const Terminal& terminal = scene.terminals[junction.terminal];
            if (scene.hasGraph())
                junction.node = terminal.node;
            else
                junction.position = terminal.position;
        }
        if (junction.node >= 0 && junction.node < std::ssize(nodes))
            junction.position = nodes[junction.node].position.value_or(junction.position);
    }
    const auto count = std::ssize(links.junctions);
    for (Link& link : links.links) {
        // Validation is still to come, and will name such a link.
        if (std::min(link.from, link.to) < 0 || std::max(link.from, link.to) >= count ||
            link.geometry.size() < 2)
            continue;
        const Point from = links.junctions[link.from].position;
        const Point to = links.junctions[link.to].position;
        if (link.geometry.front() == from && link.geometry.back() == to)
            continue;
        link.geometry.front() = from;
        link.geometry.back() = to;
        if (!scene.hasGraph())
            link.length = length(link.geometry);
    }
}

std::string lossOf(const Plan& plan, const Plan& before) {
    std::vector<std::string> lost;
    for (std::size_t j = 0; j < plan.network.junctions.size(); ++j)
        if (!plan.network.junctions[j].formerTerminal.empty() &&
            before.network.junctions[j].terminal >= 0)
            lost.push_back(plan.network.junctions[j].formerTerminal);
    if (lost.empty())
        return {};
    return message("the plan \"", plan.name,
                   "\" keeps its links, with a plain junction in place of ",
                   lost.size() > 3 ? counted(lost.size(), "terminal")
                                   : listed(lost, std::identity(), " and "));
}

} // namespace

const Plan* findPlan(const Scene& scene, std::string_view name) {
    for (const Plan& plan : *scene.plans)
        if (plan.name == name)
            return &plan;
    return nullptr;
}

std::string freshPlanName(const Scene& scene, const std::string& stem) {
    std::string name = stem;
    for (int number = 2; findPlan(scene, name); ++number)
        name = message(stem, ' ', number);
    return name;
}

void storePlan(Scene& scene, Plan plan) {
    if (!scene.hasGraph()) {
        for (Junction& junction : plan.network.junctions)
            junction.node = -1;
        for (Link& link : plan.network.links)
            link.edges.clear();
    }
    std::vector<Plan>& plans = scene.plans.edit();
    const auto old = std::find_if(plans.begin(), plans.end(),
                                  [&](const Plan& other) { return other.name == plan.name; });
    if (old == plans.end())
        plans.push_back(std::move(plan));
    else
        *old = std::move(plan);
}

void removePlan(Scene& scene, const std::string& name) {
    const Plan* plan = findPlan(scene, name);
    if (!plan)
        return;
    const auto index = plan - scene.plans->data();
    if (scene.shownPlan == name)
        scene.shownPlan.clear();
    std::vector<Plan>& plans = scene.plans.edit();
    plans.erase(plans.begin() + index);
}

std::vector<std::string> keepPlansInStep(Scene& scene, const Scene& before) {
    if (scene.plans->empty() ||
        (scene.terminals == before.terminals && scene.graph == before.graph))
        return {};
    std::vector<Plan> plans = *scene.plans;
    // An edit that changed the plans too has numbered them for the new scene.
    if (scene.plans == before.plans)
        renumberPlans(plans, scene, before);
    for (Plan& plan : plans) {
        followTerminals(plan.network, scene);
        adoptJunctions(plan.network, scene);
    }
    std::vector<std::string> losses;
    for (const Plan& plan : plans)
        if (const Plan* old = findPlan(before, plan.name);
            old && old->network.junctions.size() == plan.network.junctions.size())
            if (std::string loss = lossOf(plan, *old); !loss.empty())
                losses.push_back(std::move(loss));
    if (plans != *scene.plans)
        scene.plans = std::move(plans);
    return losses;
}

} // namespace physarum
