#pragma once

#include "physarum/state.h"
#include "scene/network.h"

#include <stop_token>
#include <vector>

namespace physarum {

/// A chain of edges between two junctions or terminals.
struct MeshLink {
    /// Nodes of the network.
    int from = 0;
    int to = 0;
    /// Edges of the network, in order from `from` to `to`.
    std::vector<int> edges;
    Polyline course;
    /// The course without the mesh's staircase. It stays on land and clear of obstacles.
    Polyline straightCourse;
    double length = 0;
    double cost = 0;
    /// Means over the edges, weighted by cost.
    double capacity = 0;
    double flow = 0;

    const Polyline& courseIn(NetworkView view) const {
        return view == NetworkView::Straight ? straightCourse : course;
    }
};

/// The edges worth building, and the links that they form.
struct Reduction {
    std::vector<int> edges;
    std::vector<MeshLink> links;
};

/// The flow of a typical terminal: the median, over those with a demand, of the largest flow on an
/// edge at each. The largest flow of all would be no measure, since one pair of neighbouring cities
/// can outweigh a whole country.
double typicalFlow(const Network& network, const State& state);

/// Drops the edges with less than `cutoff` of the typical flow, and then the dead ends. Every
/// served demand stays connected, however small.
Reduction reduce(const Network& network, const State& state, double cutoff,
                 const std::stop_token& stop = {});

/// The strongest further edges that, with `kept`, connect every served demand. It takes time
/// linear in `kept` when none are needed, so a picture can ask at every frame.
std::vector<int> lifelines(const Network& network, const std::vector<double>& strengths,
                           const std::vector<int>& kept);

/// The edges that carry more than a trace of even the smallest demand, in order.
std::vector<int> liveEdges(const Network& network, const State& state);

} // namespace physarum
