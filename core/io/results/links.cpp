#include "flow/message.h"
#include "io/files.h"
#include "io/results/link_formats.h"
#include "io/results/results.h"

namespace physarum {
namespace {

struct Format {
    const char* suffix;
    std::string (*bytes)(const LinkSet&);
};

constexpr std::array<Format, 4> formats{{{".geojson", linksAsGeoJson},
                                         {".gpkg", linksAsGeoPackage},
                                         {".graphml", linksAsGraphMl},
                                         {".csv", linksAsCsv}}};

const Format& formatOf(const QString& path) {
    std::string choices;
    for (const Format& format : formats) {
        if (path.endsWith(format.suffix, Qt::CaseInsensitive))
            return format;
        choices += message(choices.empty() ? "" : ", ", format.suffix);
    }
    fail("cannot write links to ", path.toStdString(), ": its name must end in one of ", choices);
}

} // namespace

std::string LinkSet::wktOf(const Link& link) const {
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

void checkLinksPath(const QString& path) {
    formatOf(path);
}

void writeLinks(const Network& network, const Reduction& reduction, const QString& path) {
    const Format& format = formatOf(path);
    std::string bytes;
    try {
        bytes = format.bytes({network, reduction.links});
    } catch (const Error& error) {
        fail("cannot write ", path.toStdString(), ": ", error.what());
    }
    writeFile(path, bytes);
}

} // namespace physarum
