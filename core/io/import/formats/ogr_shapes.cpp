#include "io/import/formats/ogr_shapes.h"

#include "io/gis/gdal_scope.h"
#include "io/import/formats/column_words.h"
#include "io/import/formats/numbers.h"
#include "io/import/formats/text.h"

#include <QRegularExpression>
#include <ogr_geometry.h>

namespace physarum::importing {
namespace {

Polyline pointsOf(const OGRSimpleCurve& curve) {
    Polyline points;
    points.reserve(curve.getNumPoints());
    for (int index = 0; index < curve.getNumPoints(); ++index)
        points.push_back({curve.getX(index), curve.getY(index)});
    return points;
}

Polygon ringsOf(const OGRPolygon& polygon) {
    Polygon rings;
    for (const OGRLinearRing* closed : polygon) {
        Ring ring = pointsOf(*closed);
        if (ring.size() > 1 && ring.front() == ring.back())
            ring.pop_back();
        if (!ring.empty())
            rings.push_back(std::move(ring));
    }
    return rings;
}

std::unique_ptr<OGRGeometry> fromWkt(std::string_view text) {
    if (text.starts_with("SRID=4326;"))
        text.remove_prefix(text.find(';') + 1);
    OGRGeometry* geometry = nullptr;
    const QByteArray plain = QByteArray(text.data(), std::ssize(text)).replace("\u00a0", " ");
    OGRGeometryFactory::createFromWkt(plain.constData(), nullptr, &geometry);
    return std::unique_ptr<OGRGeometry>(geometry);
}

/// Also if the first geometry is damaged, which must then be an error.
bool holdsWkt(const Table& table, int column) {
    static const QRegularExpression start(R"(^(MULTI)?(POINT|LINESTRING|POLYGON)[ ZM]*\()");
    for (int row = 0; row < table.rows(); ++row)
        if (const std::string_view cell = table.cells.at(row, column); !isMissing(cell))
            return toQString(cell.substr(0, 30)).contains(start) || fromWkt(cell);
    return false;
}

} // namespace

void addGeometry(const OGRGeometry& geometry, RowShape& shape) {
    if (geometry.IsEmpty())
        return;
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPoint) {
        shape.points.push_back({geometry.toPoint()->getX(), geometry.toPoint()->getY()});
    } else if (type == wkbLineString) {
        shape.lines.push_back(pointsOf(*geometry.toLineString()));
    } else if (type == wkbPolygon || type == wkbTriangle) {
        shape.polygons.push_back(ringsOf(*geometry.toPolygon()));
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection())
            addGeometry(*part, shape);
    } else if (OGR_GT_IsNonLinear(type)) {
        if (const std::unique_ptr<OGRGeometry> linear{geometry.getLinearGeometry()})
            addGeometry(*linear, shape);
    }
}

void readWktColumn(Table& table, const Journal& journal) {
    const auto named = std::find_if(table.header.begin(), table.header.end(), namesGeometry);
    if (named == table.header.end())
        return;
    const GdalScope gdal;
    const int column = static_cast<int>(named - table.header.begin());
    if (!holdsWkt(table, column))
        return;
    table.shapes.resize(table.rows());
    for (int row = 0; row < table.rows(); ++row) {
        journal.checkStop();
        const std::string_view text = table.cells.at(row, column);
        if (isMissing(text))
            continue;
        const auto geometry = fromWkt(text);
        if (!geometry)
            table.failAt(row, inQuotes(text), " is not a geometry in WKT");
        addGeometry(*geometry, table.shapes[row]);
    }
}

} // namespace physarum::importing
