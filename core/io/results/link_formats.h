#pragma once

#include "analysis/reduction.h"

#include <array>
#include <string>
#include <vector>

namespace physarum {

/// A reduced network as every format of links sees it.
struct LinkSet {
    const Network& network;
    const std::vector<MeshLink>& links;
    const Scene& scene = *network.scene;
    std::vector<std::string> nodeIds = network.nodeNames();

    bool georeferenced() const { return !scene.crs.empty() && network.hasCoordinates; }
    Point position(int node) const { return network.problem.positions[node]; }
    const Polyline& courseOf(const MeshLink& link) const {
        return scene.style.view == NetworkView::Straight ? link.straightCourse : link.course;
    }
    /// The course as well-known text.
    std::string wktOf(const MeshLink& link) const;
    /// For each node, the labels of the terminals at it, or nothing.
    std::vector<std::string> nodeLabels() const;
};

struct LinkFigure {
    const char* name;
    double MeshLink::*member;
};
inline constexpr std::array<LinkFigure, 4> linkFigures{{{"length", &MeshLink::length},
                                                        {"cost", &MeshLink::cost},
                                                        {"capacity", &MeshLink::capacity},
                                                        {"flow", &MeshLink::flow}}};

// Each gives the bytes of a file.
std::string linksAsCsv(const LinkSet& set);
std::string linksAsGraphMl(const LinkSet& set);
std::string linksAsGeoJson(const LinkSet& set);
std::string linksAsGeoPackage(const LinkSet& set);

} // namespace physarum
