#include "plan/naming.h"

#include "base/message.h"

#include <algorithm>
#include <map>

namespace physarum {
namespace {

int nearestTerminal(const Network& network, Point place) {
    const std::vector<int>& nodes = network.terminalNodes;
    int nearest = -1;
    double least = Box::far;
    for (int terminal = 0; terminal < std::ssize(nodes); ++terminal) {
        const Point offset = network.problem.positions[nodes[terminal]] - place;
        if (dot(offset, offset) < least) {
            least = dot(offset, offset);
            nearest = terminal;
        }
    }
    return nearest;
}

/// Empty unless named edges make up at least half of the link.
std::string streetOf(const Network& network, const Link& link) {
    if (!network.scene->hasGraph())
        return {};
    std::map<std::string_view, double> lengths;
    double named = 0;
    for (const int e : link.edges) {
        if (const std::string& name = network.scene->graph->edges[e].name; !name.empty()) {
            lengths[name] += network.edgeLength(e);
            named += network.edgeLength(e);
        }
    }
    if (lengths.empty() || 2 * named < link.length)
        return {};
    const auto shorter = [](const auto& a, const auto& b) { return a.second < b.second; };
    return std::string(std::max_element(lengths.begin(), lengths.end(), shorter)->first);
}

} // namespace

std::vector<std::string> junctionNames(const Network& network, const LinkNetwork& links) {
    const Scene& scene = *network.scene;
    // The nodes of a street map have mere numbers for ids, and those of a diagram have names.
    const bool nodesHaveNames = scene.hasGraph() && scene.crs.empty();
    std::vector<int> seenNear(scene.terminals.size());
    std::vector<std::string> names;
    names.reserve(links.junctions.size());
    for (const Junction& junction : links.junctions) {
        if (junction.terminal >= 0) {
            names.push_back(scene.terminals[junction.terminal].label());
        } else if (!junction.formerTerminal.empty()) {
            names.push_back("junction at " + junction.formerTerminal);
        } else if (nodesHaveNames && junction.node >= 0) {
            names.push_back("node " + scene.graph->nodes[junction.node].id);
        } else if (const int near = nearestTerminal(network, junction.position); near >= 0) {
            const int number = ++seenNear[near];
            names.push_back(message("junction ", number > 1 ? message(number, ' ') : "", "near ",
                                    scene.terminals[near].label()));
        } else {
            names.push_back(message("junction ", names.size() + 1));
        }
    }
    return names;
}

std::vector<std::string> linkNames(const Network& network, const LinkNetwork& links) {
    const std::vector<std::string> ends = junctionNames(network, links);
    std::vector<std::string> names;
    names.reserve(links.links.size());
    for (const Link& link : links.links) {
        std::string name = link.name.empty() ? streetOf(network, link) : link.name;
        if (name.empty()) {
            const bool turned =
                links.junctions[link.from].terminal < 0 && links.junctions[link.to].terminal >= 0;
            name = message(ends[turned ? link.to : link.from], " – ",
                           ends[turned ? link.from : link.to]);
        }
        names.push_back(std::move(name));
    }
    return names;
}

} // namespace physarum
