#include "io/import/input.h"

#include "io/gis/projection.h"
#include "io/import/formats/column_words.h"
#include "io/import/formats/number_column.h"
#include "io/import/formats/numbers.h"
#include "io/import/formats/reader.h"
#include "io/import/formats/text.h"
#include "io/import/quota.h"
#include "scene/limits.h"
#include "scene/names.h"

namespace physarum::importing {
namespace {

std::optional<Point> pairAt(const Input& input, int row) {
    const int column = input.columns[Column::X];
    const std::string_view cell = input.table.cells.at(row, column);
    if (isMissing(cell))
        return std::nullopt;
    const auto pair = readPair(cell);
    if (!pair)
        input.table.failAt(row, inQuotes(cell), " is not a pair of coordinates");
    const auto [first, second] = *pair;
    const std::string name = input.table.columnName(column);
    const bool xFirst =
        namesXFirst(name) || (!input.columns.degrees && !matchName(name, Column::Y));
    return xFirst ? Point{first, second} : Point{second, first};
}

void placePoints(Input& input, Journal& journal) {
    Table& table = input.table;
    const int xs = input.columns[Column::X];
    const int ys = input.columns[Column::Y];
    const NumberColumn numbers(table, {xs, ys},
                               input.columns.degrees ? NumberColumn::Degrees : NumberColumn::Plain);
    table.shapes.resize(table.rows());
    for (int row = 0; row < table.rows(); ++row) {
        journal.checkStop();
        std::optional<Point> point;
        if (xs == ys)
            point = pairAt(input, row);
        else if (numbers.at(row, xs) || numbers.at(row, ys))
            point = Point{numbers.required(row, xs), numbers.required(row, ys)};
        if (point)
            table.shapes[row].points = {*point};
    }
    if (input.columns.degrees && table.crs.empty()) {
        table.crs = lonLatCrs;
        table.crsAssumed = true;
    }
}

/// The columns x1, y1, x2 and y2 give each edge a straight line.
void placeEdgeEnds(Table& table) {
    std::vector<int> columns;
    for (const char* name : {"x1", "y1", "x2", "y2"})
        if (const int column = indexOfName(table.header, name); column >= 0)
            columns.push_back(column);
    if (columns.size() != 4)
        return;
    const NumberColumn numbers(table, columns);
    table.shapes.resize(table.rows());
    for (int row = 0; row < table.rows(); ++row) {
        const auto at = [&](int index) { return numbers.required(row, columns[index]); };
        if (numbers.at(row, columns[0]))
            table.shapes[row].lines = {{{at(0), at(1)}, {at(2), at(3)}}};
    }
}

void checkCoordinates(const Table& table) {
    for (int row = 0; row < std::ssize(table.shapes); ++row)
        forEachVertex(table.shapes[row], [&](Point point) {
            if (!(std::abs(point.x) <= limits::coordinate &&
                  std::abs(point.y) <= limits::coordinate))
                table.failAt(row, "(", point.x, ", ", point.y, ") is not a place on any map");
        });
}

void checkRole(const Table& table, Role role) {
    const bool places = role == Role::Terminals || role == Role::Nodes;
    const bool fixed = table.format == Format::Tntp || table.format == Format::Raster;
    if (fixed && table.role != role && !(table.role == Role::Nodes && places))
        refuse(table.name, " is for ", optionFor(table.role.value_or(role)), ", not ",
               optionFor(role));
    if (role == Role::CostRaster && !fixed)
        refuse(table.name, " is not a GeoTIFF or an ESRI ASCII grid");
    if (role == Role::Existing && !table.hasLines())
        refuse(table.name, " holds no lines");
    if (places && !table.shapes.empty() && !table.hasPoints() && !table.hasPolygons())
        refuse(table.name, " holds no points or polygons");
}

} // namespace

Input prepareInput(const Source& source, Table table, Journal& journal) {
    Input input{source, std::move(table)};
    if (input.table.format == Format::Layer && !input.table.hasShapes())
        input.table.shapes.clear();
    checkRole(input.table, source.role);
    input.columns = chooseColumns(input.table, source, journal);
    if (!input.columns.matrix)
        requireEvenRows(input.table);
    if (input.columns.has(Column::X) || input.columns.has(Column::Y)) {
        requireColumns(input.table, input.columns, {Column::X, Column::Y});
        placePoints(input, journal);
    }
    if (source.role == Role::Network && input.table.shapes.empty())
        placeEdgeEnds(input.table);
    if (source.role == Role::Demands)
        input.table.shapes.clear();
    checkCoordinates(input.table);
    return input;
}

std::vector<Input> readInputs(const Source& source, int top, Journal& journal) {
    Table table = readTable(source, {.watch = Quota(source, top)}, journal);
    const std::shared_ptr<Table> nodes = table.nodes;
    std::vector<Input> inputs;
    inputs.push_back(prepareInput(source, std::move(table), journal));
    if (nodes && source.role == Role::Network) {
        Source asNodes = source;
        asNodes.role = Role::Nodes;
        std::erase_if(asNodes.columns, [](const auto& entry) { return entry.first > Column::Y; });
        inputs.push_back(prepareInput(asNodes, std::move(*nodes), journal));
    }
    return inputs;
}

} // namespace physarum::importing
