#include "io/plan_json.h"

#include "io/ids.h"
#include "io/json_text.h"

#include <array>
#include <limits>

namespace physarum {
namespace {

constexpr std::array<std::pair<const char*, double Link::*>, 4> storedFigures{
    {{"length", &Link::length},
     {"cost", &Link::cost},
     {"capacity", &Link::capacity},
     {"flow", &Link::flow}}};

int readIndex(const JsonField& field) {
    return static_cast<int>(field.wholeNumber(std::numeric_limits<int>::max()));
}

Junction readJunction(const JsonField& field, const Scene& scene, const Ids& terminals,
                      const Ids& nodes) {
    field.expectKeys({"terminal", "node", "x", "y", "former_terminal"});
    Junction junction;
    field["former_terminal"].readInto(junction.formerTerminal);
    const bool placed = field["x"] || field["y"];
    if (const JsonField id = field["terminal"]) {
        junction.terminal = placed ? terminals.find(id.text()) : terminals.of(id);
        junction.formerTerminal = junction.terminal < 0 ? id.text() : "";
    }
    if (const JsonField id = field["node"])
        junction.node = nodes.of(id);
    if (placed || (junction.terminal < 0 && junction.node < 0))
        junction.position = {field["x"].number(), field["y"].number()};
    if (junction.terminal >= 0) {
        const Terminal& terminal = scene.terminals[junction.terminal];
        junction.node = terminal.node;
        if (!scene.hasGraph())
            junction.position = terminal.position;
    }
    if (junction.node >= 0)
        junction.position = scene.graph->nodes[junction.node].position.value_or(junction.position);
    return junction;
}

Link readLink(const JsonField& field, const std::vector<Junction>& junctions) {
    field.expectKeys(
        {"from", "to", "status", "name", "length", "cost", "capacity", "flow", "via", "edges"});
    const auto readEnd = [&](const JsonField& end) {
        const int index = readIndex(end);
        if (index >= std::ssize(junctions))
            end.refuse(message("the number of one of the plan's ",
                               counted(junctions.size(), "junction"), ", from 0"));
        return index;
    };
    Link link{.from = readEnd(field["from"]),
              .to = readEnd(field["to"]),
              .geometry = field["via"].list(&JsonField::point),
              .edges = field["edges"].list(readIndex)};
    link.geometry.insert(link.geometry.begin(), junctions[link.from].position);
    link.geometry.push_back(junctions[link.to].position);
    field["status"].readInto(link.status);
    field["name"].readInto(link.name);
    for (const auto& [key, member] : storedFigures)
        field[key].readInto(link.*member);
    return link;
}

Json junctionJson(const Junction& junction, const Scene& scene) {
    JsonObject object;
    if (junction.terminal >= 0)
        object.add("terminal", scene.terminals[junction.terminal].id);
    if (scene.hasGraph() && junction.node >= 0)
        object.add("node", scene.graph->nodes[junction.node].id);
    object.add("x", junction.position.x).add("y", junction.position.y);
    if (!junction.formerTerminal.empty())
        object.add("former_terminal", junction.formerTerminal);
    return object.onOneLine();
}

Json linkJson(const Link& link, const Scene& scene) {
    JsonObject object;
    object.add("from", link.from).add("to", link.to);
    if (link.status != LinkStatus::Free)
        object.add("status", link.status);
    if (!link.name.empty())
        object.add("name", link.name);
    for (const auto& [key, member] : storedFigures)
        if (link.*member != 0)
            object.add(key, link.*member);
    if (scene.hasGraph() && !link.edges.empty())
        object.add("edges", jsonList(link.edges, toJson<int>));
    if (link.geometry.size() > 2)
        object.add("via", jsonList(Polyline(link.geometry.begin() + 1, link.geometry.end() - 1),
                                   toJson<Point>));
    return object.onOneLine();
}

} // namespace

Plan readPlan(const JsonField& field, const Scene& scene, const Ids& terminals, const Ids& nodes) {
    field.expectKeys({"name", "origin", "goal", "beta", "budget", "junctions", "links"});
    Plan plan{.name = field["name"].text(), .origin = PlanOrigin::Drawn};
    field["origin"].readInto(plan.origin);
    field["goal"].readInto(plan.goal.kind);
    field["beta"].readInto(plan.goal.beta);
    if (const JsonField budget = field["budget"]; budget || plan.goal.kind == GoalKind::Budget)
        plan.goal.budget = budget.number();
    plan.network.junctions = field["junctions"].list(
        [&](const JsonField& junction) { return readJunction(junction, scene, terminals, nodes); });
    plan.network.links = field["links"].list(
        [&](const JsonField& link) { return readLink(link, plan.network.junctions); });
    return plan;
}

Json planJson(const Plan& plan, const Scene& scene) {
    JsonObject object;
    object.add("name", plan.name).add("origin", plan.origin).add("goal", plan.goal.kind);
    if (plan.goal.kind == GoalKind::Beta || plan.goal.beta != Goal().beta)
        object.add("beta", plan.goal.beta);
    if (plan.goal.kind == GoalKind::Budget || plan.goal.budget != 0)
        object.add("budget", plan.goal.budget);
    return object
        .add("junctions", jsonLines(plan.network.junctions,
                                    [&](const Junction& j) { return junctionJson(j, scene); }))
        .add("links",
             jsonLines(plan.network.links, [&](const Link& link) { return linkJson(link, scene); }))
        .onLines();
}

} // namespace physarum
