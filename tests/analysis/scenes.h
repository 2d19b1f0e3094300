#pragma once

#include "analysis/design.h"

#include <random>

namespace physarum {

/// An explicit graph whose first nodes are terminals.
inline Scene graphScene(int terminals, const std::vector<Edge>& edges,
                        const std::vector<Demand>& demands) {
    Scene scene;
    Graph& graph = scene.graph.edit();
    for (const Edge& edge : edges) {
        graph.edges.push_back({edge.from, edge.to, edge.cost});
        while (std::ssize(graph.nodes) <= std::max(edge.from, edge.to)) {
            const auto index = static_cast<double>(graph.nodes.size());
            graph.nodes.push_back(
                {std::to_string(graph.nodes.size()), Point{index, index * index}});
        }
    }
    for (int i = 0; i < terminals; ++i)
        scene.terminals.push_back({.id = std::string(1, static_cast<char>('A' + i)), .node = i});
    scene.demands.rule = demands.empty() ? DemandRule::AllPairs : DemandRule::None;
    scene.demands.pairs = demands;
    return scene;
}

inline State stateWith(const std::vector<double>& flows) {
    return {{}, flows, flows};
}

/// A connected graph of 30 nodes with demands between all its 7 terminals.
inline Scene randomScene(std::mt19937& random) {
    std::uniform_real_distribution<double> value(1, 10);
    std::vector<Edge> edges;
    for (int i = 1; i < 60; ++i) {
        const int node = i < 30 ? i : 1 + static_cast<int>(random() % 29);
        edges.push_back({static_cast<int>(random() % node), node, value(random)});
    }
    Scene scene = graphScene(7, edges, {});
    for (Terminal& terminal : scene.terminals)
        terminal.weight = value(random);
    return scene;
}

inline State randomState(const Network& network, std::mt19937& random) {
    std::vector<double> flows(network.problem.edges.size());
    for (double& flow : flows)
        flow = std::uniform_real_distribution<double>(0.01, 1)(random);
    return stateWith(flows);
}

/// 100 by 60 of land, with a terminal at each of these points.
inline Scene fieldScene(const std::vector<Point>& towns) {
    Scene scene;
    scene.regions.edit().push_back({RegionKind::Land, {{{0, 0}, {100, 0}, {100, 60}, {0, 60}}}});
    for (const Point town : towns)
        scene.terminals.push_back({.id = std::to_string(scene.terminals.size()), .position = town});
    return scene;
}

} // namespace physarum
