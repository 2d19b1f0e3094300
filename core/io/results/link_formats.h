#pragma once

#include "io/results/results.h"

#include <array>
#include <string>
#include <vector>

namespace physarum {

/// A network of links as every format sees it. Each terminal has a junction here, even one that
/// no link reaches.
struct LinkSet {
    LinkSet(const Network& of, const LinkNetwork& shown, const std::vector<LinkColumn>& further);

    bool georeferenced() const { return !scene.crs.empty() && network.hasCoordinates; }
    Point position(int junction) const { return junctions[junction].position; }

    const Network& network;
    const Scene& scene;
    const std::vector<Link>& links;
    const std::vector<LinkColumn>& columns;
    std::vector<Junction> junctions;
    /// For each junction: a unique id, and the labels of the terminals at it or nothing.
    std::vector<std::string> ids;
    std::vector<std::string> labels;
    std::vector<int> junctionOfTerminal;
};

/// As well-known text.
std::string wktOf(const Polyline& line);

struct LinkFigure {
    const char* name;
    double Link::*member;
};
inline constexpr std::array<LinkFigure, 4> linkFigures{{{"length", &Link::length},
                                                        {"cost", &Link::cost},
                                                        {"capacity", &Link::capacity},
                                                        {"flow", &Link::flow}}};

// Each gives the bytes of a file.
std::string linksAsCsv(const LinkSet& set);
std::string linksAsGraphMl(const LinkSet& set);
std::string linksAsGeoJson(const LinkSet& set);
std::string linksAsGeoPackage(const LinkSet& set);

} // namespace physarum
