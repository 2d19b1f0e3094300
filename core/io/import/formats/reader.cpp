#include "io/import/formats/reader.h"

#include "io/files.h"
#include "io/gis/gdal_scope.h"
#include "io/import/formats/delimited.h"
#include "io/import/formats/encoding.h"
#include "io/import/formats/gis_layers.h"
#include "io/import/formats/graphml.h"
#include "io/import/formats/header_row.h"
#include "io/import/formats/ogr_shapes.h"
#include "io/import/formats/raster_file.h"
#include "io/import/formats/row_filter.h"
#include "io/import/formats/text.h"
#include "io/import/formats/tntp.h"
#include "scene/limits.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

#include <cpl_conv.h>

#include <list>

namespace physarum::importing {
namespace {

/// Sets GDAL's options for this thread while it lives.
class GdalSettings {
public:
    GdalSettings() {
        // Sheets come as plain cells, whose header and numbers are found as in a text table.
        for (const std::string driver : {"XLSX", "ODS"}) {
            set("OGR_" + driver + "_HEADERS", "DISABLE");
            set("OGR_" + driver + "_FIELD_TYPES", "STRING");
        }
        set("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
        set("OGR_GEOJSON_DATE_AS_STRING", "YES");
        // Editors save nodes out of order, and with negative ids.
        set("OSM_USE_CUSTOM_INDEXING", "NO");
        set("CPL_TMPDIR", QDir::tempPath().toStdString());
        set("AAIGRID_DATATYPE", "Float64");
    }

private:
    void set(const std::string& key, const std::string& value) {
        setters_.emplace_back(key.c_str(), value.c_str(), false);
    }
    std::list<CPLConfigOptionSetter> setters_;
};

enum class Content { Text, Tiff, Binary };

/// Looks only at the start, so that large binary files are left for GDAL to stream.
Content contentOf(const Source& source, const std::string& name) {
    if (!source.bytes.isNull())
        return Content::Text;
    const QFileInfo info(source.path);
    const QString suffix = info.suffix().toLower();
    if (info.isDir())
        return Content::Binary;
    QFile file(source.path);
    // readFile() has the words for what is missing or too large, and it reads pipes.
    if (!info.isFile() || info.size() > limits::fileBytes || !file.open(QIODevice::ReadOnly))
        return Content::Text;
    const QByteArray start = file.read(512);
    if (start.startsWith("\x1f\x8b") || (start.startsWith("BZh") && suffix == "bz2") ||
        start.startsWith("7z\xbc") ||
        start.startsWith("\xfd"
                         "7zXZ"))
        fail(name, " is compressed: unpack it first");
    if (start.startsWith("\xd0\xcf\x11\xe0"))
        fail(name, " is an old or encrypted Excel workbook: save it as .xlsx or .csv");
    for (const QByteArrayView mark :
         {QByteArrayView("II*\0", 4), {"MM\0*", 4}, {"II+\0", 4}, {"MM\0+", 4}})
        if (start.startsWith(mark))
            return Content::Tiff;
    const bool binary = start.startsWith("PK\x03\x04") || start.startsWith("SQLite format 3") ||
                        start.contains("OSMHeader") ||
                        QStringList{"shp", "dbf", "shx", "prj", "cpg", "fgb"}.contains(suffix);
    return binary ? Content::Binary : Content::Text;
}

bool startsLike(const QByteArray& start, const char* pattern) {
    return QString::fromLatin1(start).contains(
        QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
}

QByteArray bytesOf(const Source& source) {
    return source.bytes.isNull() ? readFile(source.path) : source.bytes;
}

void readDelimited(std::string_view text, const Source& source, const Reading& reading,
                   Table& table, Journal& journal) {
    table.formatName = "Table";
    table.delimiter = source.delimiter ? *source.delimiter : guessDelimiter(text);
    const int mostRows = reading.allAreTerminals ? 10 * limits::terminals : INT_MAX;
    table.cells = splitCells(text, *table.delimiter, mostRows, journal.stop);
    if (table.rows() == mostRows)
        refuseTerminals(table, "more than " + counted(mostRows, "terminal"));
}

void readText(const Source& source, const Reading& reading, Table& table, Journal& journal) {
    const QByteArray bytes = bytesOf(source);
    const QByteArray start = toUtf8(bytes.left(4096));
    const auto readThroughGdal = [&](const QByteArray& text, const QString& suffix) {
        const GdalScope gdal;
        const GdalSettings settings;
        GisFile file;
        file.openText(text, source.path, suffix, table, false);
        readLayer(file, source, reading.firstLayer, table, journal);
    };
    if (startsLike(start, R"(^\s*(<\?xml|<!--|<!doctype|<(\w+:)?(graphml|kml|osm|gpx|html)\b))")) {
        const QByteArray text = decodeXml(bytes, source.encoding, table, journal);
        if (startsLike(start, R"(<(\w+:)?graphml\b)"))
            return readGraphml(text, table, journal);
        return readThroughGdal(text, startsLike(start, R"(<osm\b)") ? "osm" : "kml");
    }
    if (start.contains('\0') && source.encoding.empty())
        fail(table.name, " holds zero bytes, so it is not text, and it is in no other format that "
                         "can be imported");
    if (startsLike(start, R"(^\s*(ncols|nrows)\s+\d)")) {
        table.format = Format::Raster;
        return;
    }
    const QByteArray text = decode(bytes, source.encoding, table, journal);
    if (startsLike(start, R"("format"\s*:\s*"physarum-scene")"))
        fail(table.name, " is a scene: open it, or add to it with --into");
    if (startsLike(start, R"(^[\s\x1e]*(\[\s*)?\{\s*")") ||
        source.path.endsWith("json", Qt::CaseInsensitive))
        readThroughGdal(text, "json");
    else if (hasTntpMarks(viewOf(text)) || source.path.endsWith(".tntp", Qt::CaseInsensitive))
        readTntp(viewOf(text), table, journal);
    else
        readDelimited(viewOf(text), source, reading, table, journal);
}

void readBinary(const Source& source, const Reading& reading, Table& table, Journal& journal) {
    const GdalScope gdal;
    const GdalSettings settings;
    GisFile file;
    if (!source.encoding.empty())
        file.keepRawText();
    file.open(source.path, table, false);
    readLayer(file, source, reading.firstLayer, table, journal);
}

} // namespace

void openRaster(const Source& source, GisFile& file, Table& table, Journal& journal) {
    const GdalSettings settings;
    if (contentOf(source, table.name) == Content::Tiff)
        return file.open(source.path, table, true);
    const QByteArray text = decode(bytesOf(source), source.encoding, table, journal);
    checkGridText(viewOf(text), table, journal);
    file.openText(text, source.path, "asc", table, true);
}

Table readTable(const Source& source, const Reading& reading, Journal& journal) {
    Table table;
    table.name = QFileInfo(QDir::cleanPath(source.path)).fileName().toStdString();
    const Content content = contentOf(source, table.name);
    if (content == Content::Tiff)
        table.format = Format::Raster;
    else
        (content == Content::Text ? readText : readBinary)(source, reading, table, journal);

    if (table.format == Format::Raster) {
        const GdalScope gdal;
        GisFile file;
        openRaster(source, file, table, journal);
        readRasterOutline(file, table);
        return table;
    }
    if (table.nodes && (source.role == Role::Nodes || source.role == Role::Terminals))
        table = Table(*table.nodes);
    if (source.decimalMark)
        table.decimalMark = source.decimalMark;
    if (table.isPlain())
        separateHeader(table, source.headerLine, journal);
    if (table.rows() == 0)
        fail(table.name, " holds no ",
             table.format == Format::Layer     ? "features"
             : table.format == Format::Graphml ? "edges"
                                               : "rows of data");
    if (table.shapes.empty())
        readWktColumn(table);
    if (!source.filter.empty())
        filterRows(table, source.filter, journal);
    return table;
}

} // namespace physarum::importing
