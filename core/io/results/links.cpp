#include "base/message.h"
#include "io/files.h"
#include "io/results/link_formats.h"
#include "io/results/results.h"

#include <map>
#include <set>

namespace physarum {
namespace {

struct Format : FileType {
    std::string (*bytes)(const LinkSet&);
};

constexpr std::array formats{Format{{"GeoJSON", ".geojson"}, linksAsGeoJson},
                             Format{{"GeoPackage", ".gpkg"}, linksAsGeoPackage},
                             Format{{"GraphML", ".graphml"}, linksAsGraphMl},
                             Format{{"CSV", ".csv"}, linksAsCsv}};

} // namespace

LinkSet::LinkSet(const Network& of, const LinkNetwork& shown,
                 const std::vector<LinkColumn>& further)
    : network(of), scene(*of.scene), links(shown.links), columns(further),
      junctions(shown.junctions) {
    std::map<int, int> junctionAtNode;
    for (int junction = 0; junction < std::ssize(junctions); ++junction)
        if (const int terminal = junctions[junction].terminal; terminal >= 0)
            junctionAtNode[network.terminalNodes[terminal]] = junction;
    for (int terminal = 0; terminal < std::ssize(scene.terminals); ++terminal) {
        const int node = network.terminalNodes[terminal];
        const auto [found, isNew] = junctionAtNode.emplace(node, junctions.size());
        if (isNew)
            junctions.push_back({network.problem.positions[node], terminal, node});
        junctionOfTerminal.push_back(found->second);
        labels.resize(junctions.size());
        std::string& label = labels[found->second];
        label += message(label.empty() ? "" : " / ", scene.terminals[terminal].label());
    }
    labels.resize(junctions.size());

    const std::vector<std::string> nodeIds = network.nodeNames();
    for (const Junction& junction : junctions)
        ids.push_back(junction.node >= 0       ? nodeIds[junction.node]
                      : junction.terminal >= 0 ? scene.terminals[junction.terminal].id
                                               : "");
    const std::set<std::string> taken(ids.begin(), ids.end());
    for (std::size_t junction = 0; junction < ids.size(); ++junction)
        if (std::string& id = ids[junction]; id.empty())
            for (id = message('j', junction); taken.contains(id);)
                id += '_';
}

std::string wktOf(const Polyline& line) {
    std::string points;
    for (const Point& point : line)
        points += message(points.empty() ? "" : ", ", point.x, ' ', point.y);
    return message("LINESTRING (", points, ')');
}

std::vector<FileType> linkFileTypes() {
    return {formats.begin(), formats.end()};
}

void writeLinks(const Network& network, const LinkNetwork& links, const QString& path,
                const std::vector<LinkColumn>& columns) {
    const Format& format = formatFor(path, formats);
    std::string bytes;
    try {
        bytes = format.bytes({network, links, columns});
    } catch (const Error& error) {
        fail("cannot write ", path.toStdString(), ": ", error.what());
    }
    writeFile(path, bytes);
}

} // namespace physarum
