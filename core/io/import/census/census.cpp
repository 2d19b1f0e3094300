#include "io/import/census/census.h"

#include "io/gis/gdal_scope.h"
#include "io/import/census/skim.h"
#include "io/import/demand_matrix.h"
#include "io/import/directory.h"
#include "io/import/formats/column_words.h"
#include "io/import/formats/containers.h"
#include "io/import/formats/raster_file.h"
#include "io/import/formats/reader.h"
#include "io/import/formats/syntax.h"
#include "io/import/formats/text.h"

#include <QFileInfo>

namespace physarum::importing {
namespace {

std::uint64_t keyAt(const Table& table, int row, int column) {
    return Quota::keyOf(plainId(table.cells.at(row, column)));
}

void countMatrix(const Table& table, Quota& quota) {
    const MatrixLabels labels(table);
    std::vector<std::optional<std::uint64_t>> destinations;
    for (const std::string& label : labels.destinations)
        destinations.push_back(isTotal(label) ? std::nullopt
                                              : std::optional(Quota::keyOf(plainId(label))));
    for (int row = labels.firstRow; row < table.rows(); ++row) {
        if (isTotal(table.cells.at(row, 0)))
            continue;
        const std::uint64_t origin = keyAt(table, row, 0);
        for (int index = 0; index < std::ssize(destinations); ++index)
            if (destinations[index] && isAboveZero(table.cells.at(row, index + 1)))
                quota.addDemand(origin, *destinations[index]);
    }
}

void countRows(const Input& input, Quota& quota) {
    const auto& [source, table, columns] = input;
    const int from = columns[Column::From];
    const int to = columns[Column::To];
    const int amount = columns[Column::Amount];
    const int key = columns[columns.key()];
    if (columns.matrix)
        return countMatrix(table, quota);
    for (int row = 0; row < table.rows(); ++row) {
        if (source.role == Role::Demands) {
            if (amount < 0 || isAboveZero(table.cells.at(row, amount)))
                quota.addDemand(keyAt(table, row, from), keyAt(table, row, to));
        } else if (from >= 0 && to >= 0) {
            quota.addNode(keyAt(table, row, from));
            quota.addNode(keyAt(table, row, to));
        } else if (source.role == Role::Nodes) {
            quota.addNode(keyAt(table, row, key));
        } else if (!table.shapes.empty()) {
            quota.addShape(table.shapes[row]);
        } else if (source.role == Role::Terminals && key >= 0 && !columns.has(Column::Y)) {
            quota.addPlaces(1);
        }
    }
}

std::string_view firstLines(std::string_view text, int count) {
    std::string_view rest = text;
    for (int line = 0; line < count; ++line)
        takeLine(rest);
    return text.substr(0, text.size() - rest.size());
}

/// Reads a table piece by piece with the usual reader. The first piece settles how.
void countTable(Source source, Pieces& pieces, Quota& quota, const Journal& journal) {
    // The first rows of a matrix are too few to show what it is, but only a matrix is so wide.
    constexpr int widestRows = 1000;
    Journal quiet{journal.stop};
    const std::string filter = std::exchange(source.filter, {});
    const std::string_view start = pieces.start();
    source.bytes = QByteArray(start.data(), static_cast<qsizetype>(start.find_last_of("\r\n") + 1));
    Input input{source, readTable(source, {}, quiet)};
    const Table& table = input.table;
    if (source.role == Role::Demands && !source.layout && table.width() > widestRows)
        source.layout = DemandLayout::Matrix;
    input.columns = chooseColumns(table, source, quiet);
    const char* mark = has(start, "\n") ? "\n" : "\r";
    const int topLines =
        table.headerLine == 0 && input.columns.matrix ? table.cells.number(0) : table.headerLine;
    const std::string top(firstLines(start, topLines));
    source.headerLine = table.headerLine;
    source.delimiter = table.delimiter;
    if (source.encoding.empty() && table.encoding != "UTF-8")
        source.encoding = table.encoding;
    source.filter = filter;

    std::string_view before;
    for (std::string_view piece; !quota.isPassed() && !(piece = pieces.next(mark)).empty();) {
        source.bytes = QByteArray().append(std::exchange(before, top)).append(piece);
        input.table = readTable(source, {.mayKeepNone = true}, quiet);
        if (source.role == Role::Terminals && table.rows() > 0)
            input = prepareInput(source, std::move(input.table), quiet);
        countRows(input, quota);
    }
}

/// Less than this is read whole in a moment. What is packed may unpack to any size.
bool isSmall(const Source& source) {
    const qint64 most = source.role == Role::Terminals ? 1'000'000 : 4'000'000;
    const bool packed = isArchive(source.path) || source.path.endsWith(".pbf", Qt::CaseInsensitive);
    return !packed && QFileInfo(source.path).size() < most;
}

void checkFile(const Source& source, int top, const Journal& journal) {
    const GdalScope gdal;
    const std::string path = QFileInfo(source.path).absoluteFilePath().toStdString();
    if (source.role == Role::CostRaster)
        checkGridSize(Pieces(path, journal).start(), {.name = source.fileName()});
    Quota quota(source, top);
    if (!quota.counts())
        return;
    try {
        if (isWorkbook(source.path) && source.filter.empty())
            skimWorkbook(insideOf(source.path), source, quota, journal);
        else if (!isArchive(source.path))
            countFile(path, source, quota, journal);
        else if (const auto maps = mapsIn(source.path); maps.size() == 1)
            countFile(maps.front(), source, quota, journal);
    } catch (const Error&) {
        // Reading gives the right line, and may find that there is no fault in the whole.
    }
    quota.check();
}

} // namespace

void countFile(const std::string& path, const Source& source, Quota& quota,
               const Journal& journal) {
    Pieces pieces(path, journal);
    const Syntax syntax = syntaxOf(pieces.start(), QString::fromStdString(path));
    const bool whole = source.filter.empty() && source.layer.empty();
    if (syntax == Syntax::Delimited)
        countTable(source, pieces, quota, journal);
    else if (syntax == Syntax::Tntp && whole)
        skimTntp(pieces, source.role, quota);
    // A filter picks among the edges of GraphML, and leaves all its nodes.
    else if (syntax == Syntax::Graphml && (whole || source.role == Role::Network))
        skimGraphml(pieces, quota);
    else if (syntax == Syntax::Json && whole)
        skimJson(pieces, quota);
    else if (syntax == Syntax::Kml && whole)
        skimKml(pieces, quota);
    else if (syntax == Syntax::Osm && whole && source.role == Role::Network)
        skimOsm(pieces, quota);
    else if (syntax == Syntax::Pbf && whole && source.role == Role::Network)
        skimPbf(path, quota, journal);
    quota.finish();
}

void checkLimitsBeforeReading(std::vector<Source> sources, int top, const Journal& journal) {
    // A pipe can be read only once.
    std::erase_if(sources, [](const Source& source) {
        return !source.bytes.isNull() || !QFileInfo(source.path).isFile();
    });
    for (const Source& source : sources)
        checkFileSize(source.path);
    if (!std::all_of(sources.begin(), sources.end(), isSmall))
        for (const Source& source : sources)
            checkFile(source, top, journal);
}

void checkNodeLimit(const Input& input) {
    Quota quota(input.source, 0);
    countRows(input, quota);
    quota.check();
}

} // namespace physarum::importing
