#include "base/message.h"
#include "io/csv_text.h"
#include "io/files.h"
#include "io/gis/projection.h"
#include "io/results/link_formats.h"
#include "io/results/results.h"

#include <utility>

namespace physarum {
namespace {

/// Numbers, each after a comma. One that is not finite leaves its field empty.
template <class... Numbers>
std::string fields(Numbers... numbers) {
    return message((std::isfinite(numbers) ? message(',', numbers) : ",")...);
}

/// The columns from,to,x1,y1,x2,y2.
std::string endsOf(const std::string& from, const std::string& to, Point a, Point b) {
    return message(csvText(from), ',', csvText(to), fields(a.x, a.y, b.x, b.y));
}

template <class Row>
void writeRows(const QString& path, const char* header, std::size_t count, Row row) {
    std::string piece;
    std::size_t next = 0;
    writeFileInPieces(path, [&] {
        piece = std::exchange(header, "");
        while (next < count && piece.size() < 1U << 20U)
            piece.append(row(next++)).push_back('\n');
        return std::string_view(piece);
    });
}

} // namespace

void writeEdges(const Network& network, const State& state, const QString& path) {
    const std::vector<Edge>& edges = network.problem.edges;
    if (state.capacities.size() != edges.size() || state.flows.size() != edges.size())
        fail("cannot write ", path.toStdString(), ": there are no flows on this network yet");
    const auto ids = network.nodeNames();
    writeRows(path, "from,to,x1,y1,x2,y2,cost,capacity,flow\n", edges.size(), [&](std::size_t e) {
        const auto [from, to, cost] = edges[e];
        const std::vector<Point>& positions = network.problem.positions;
        return endsOf(ids[from], ids[to], positions[from], positions[to]) +
               fields(cost, state.capacities[e], state.flows[e]);
    });
}

void writeHistory(const std::vector<Measures>& history, const QString& path) {
    writeRows(path, "step,time,cost,energy,lyapunov,objective,lower_bound\n", history.size(),
              [&](std::size_t index) {
                  const Measures& m = history[index];
                  return message(m.step, fields(m.time, m.cost, m.energy, m.lyapunov, m.objective,
                                                m.lowerBound.value_or(std::nan(""))));
              });
}

std::string linksAsCsv(const LinkSet& set) {
    std::string text = "from,to,x1,y1,x2,y2";
    for (const LinkFigure& figure : linkFigures)
        text += message(',', figure.name);
    text += ",from_name,to_name,lon1,lat1,lon2,lat2,wkt";
    for (const LinkColumn& column : set.columns)
        text += message(',', column.name);
    text += '\n';

    const Projection toLonLat(set.georeferenced() ? set.scene.crs : lonLatCrs, lonLatCrs);
    for (const Link& link : set.links) {
        text += endsOf(set.ids[link.from], set.ids[link.to], set.position(link.from),
                       set.position(link.to));
        for (const LinkFigure& figure : linkFigures)
            text += fields(link.*figure.member);
        text += message(',', csvText(set.labels[link.from]), ',', csvText(set.labels[link.to]));
        for (const int junction : {link.from, link.to}) {
            const Point place = toLonLat(set.position(junction));
            text += set.georeferenced() ? fields(place.x, place.y) : ",,";
        }
        text += message(',', csvText(wktOf(link.geometry)));
        for (const LinkColumn& column : set.columns) {
            const LinkColumn::Cell& cell = column.cells.at(&link - set.links.data());
            if (const auto* words = std::get_if<std::string>(&cell))
                text += message(',', csvText(*words));
            else
                text += std::holds_alternative<double>(cell) ? fields(std::get<double>(cell)) : ",";
        }
        text += '\n';
    }
    return text;
}

} // namespace physarum
