#include "base/message.h"
#include "io/files.h"
#include "io/results/link_formats.h"
#include "io/results/results.h"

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

std::string LinkSet::wktOf(const MeshLink& link) const {
    std::string points;
    for (const Point& point : courseOf(link))
        points += message(points.empty() ? "" : ", ", point.x, ' ', point.y);
    return message("LINESTRING (", points, ')');
}

std::vector<std::string> LinkSet::nodeLabels() const {
    std::vector<std::string> labels(nodeIds.size());
    for (std::size_t terminal = 0; terminal < scene.terminals.size(); ++terminal) {
        std::string& label = labels[network.terminalNodes[terminal]];
        label += message(label.empty() ? "" : " / ", scene.terminals[terminal].label());
    }
    return labels;
}

std::vector<FileType> linkFileTypes() {
    return {formats.begin(), formats.end()};
}

void writeLinks(const Network& network, const Reduction& reduction, const QString& path) {
    const Format& format = formatFor(path, formats);
    std::string bytes;
    try {
        bytes = format.bytes({network, reduction.links});
    } catch (const Error& error) {
        fail("cannot write ", path.toStdString(), ": ", error.what());
    }
    writeFile(path, bytes);
}

} // namespace physarum
