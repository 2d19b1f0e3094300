#include "io/raster_json.h"

#include <span>
#include <unordered_map>

namespace physarum {
namespace {

/// A file has the top row first, and a scene the bottom one.
template <class Read>
std::vector<double> readCellRows(const JsonField& field, int& columns, Read readCell) {
    const auto rows = field.list([&](const JsonField& row) {
        std::vector<double> cells = row.list(readCell);
        if (columns == 0)
            columns = static_cast<int>(cells.size());
        if (cells.empty() || std::ssize(cells) != columns)
            row.refuse("a row of cells, as long as every other");
        return cells;
    });
    std::vector<double> cells;
    for (auto row = rows.rbegin(); row != rows.rend(); ++row)
        cells.insert(cells.end(), row->begin(), row->end());
    return cells;
}

template <class Write>
Json cellRowsJson(std::span<const double> cells, int columns, Write writeCell) {
    std::vector<Json> rows;
    for (; !cells.empty(); cells = cells.first(cells.size() - columns))
        rows.push_back(jsonList(cells.last(columns), writeCell));
    return bracketed("[]", rows, true);
}

CoverClass readCoverClass(const JsonField& field) {
    field.expectKeys({"code", "name", "cost", "colour"});
    const JsonField code = field["code"];
    if (!(std::abs(code.number()) <= std::numeric_limits<int>::max()) ||
        code.number() != std::floor(code.number()))
        code.refuse("a whole number");
    CoverClass cover{.code = static_cast<int>(code.number()), .cost = 0};
    field["name"].readInto(cover.name);
    field["cost"].readInto(cover.cost);
    field["colour"].readInto(cover.colour);
    return cover;
}

Json coverClassJson(const CoverClass& cover) {
    JsonObject object;
    object.add("code", cover.code);
    if (!cover.name.empty())
        object.add("name", cover.name);
    object.add("cost", cover.cost > 0 ? std::optional(cover.cost) : std::nullopt);
    if (!cover.colour.empty())
        object.add("colour", cover.colour);
    return object.onOneLine();
}

} // namespace

CostRaster readCostRaster(const JsonField& field) {
    field.expectKeys({"origin", "cell_size", "cell_height", "join_diagonals", "classes", "rows"});
    CostRaster raster;
    field["origin"].readInto(raster.origin);
    field["cell_size"].readInto(raster.cellSize);
    field["cell_height"].readInto(raster.cellHeight);
    field["join_diagonals"].readInto(raster.joinDiagonals);
    raster.classes = field["classes"].list(readCoverClass);
    std::unordered_map<double, double> numbers;
    for (int i = 0; i < std::ssize(raster.classes); ++i)
        numbers.emplace(raster.classes[i].code, i + 1);
    raster.cells = readCellRows(field["rows"], raster.columns, [&](const JsonField& cell) {
        if (!cell || numbers.empty())
            return cell ? cell.number() : 0;
        const auto found = numbers.find(cell.number());
        if (found == numbers.end())
            cell.refuse("the code of one of raster.classes, or null");
        return found->second;
    });
    return raster;
}

Elevation readElevation(const JsonField& field) {
    field.expectKeys(
        {"origin", "cell_size", "cell_height", "unit", "scale", "critical_grade", "rows"});
    Elevation elevation;
    Grid& grid = elevation.grid;
    field["origin"].readInto(grid.origin);
    field["cell_size"].readInto(grid.cell.x);
    grid.cell.y = grid.cell.x;
    field["cell_height"].readInto(grid.cell.y);
    field["unit"].readInto(elevation.unit);
    field["scale"].readInto(elevation.scale);
    field["critical_grade"].readInto(elevation.criticalGrade);
    elevation.heights = readCellRows(field["rows"], grid.columns, [](const JsonField& cell) {
        return cell ? cell.number() : Elevation::unknown;
    });
    grid.rows = elevation.empty() ? 0 : static_cast<int>(elevation.heights->size()) / grid.columns;
    return elevation;
}

Json costRasterJson(const CostRaster& raster) {
    JsonObject object;
    object.add("origin", raster.origin).add("cell_size", raster.cellSize);
    if (raster.cellHeight != 0)
        object.add("cell_height", raster.cellHeight);
    if (raster.joinDiagonals)
        object.add("join_diagonals", true);
    if (!raster.classes.empty())
        object.add("classes", jsonLines(raster.classes, coverClassJson));
    const auto cellJson = [&](double cell) {
        if (raster.classes.empty())
            return toJson(cell);
        return cell == 0 ? Json{"null"} : toJson(raster.classes[static_cast<int>(cell) - 1].code);
    };
    return object.add("rows", cellRowsJson(raster.cells, raster.columns, cellJson)).onLines();
}

Json elevationJson(const Elevation& elevation) {
    const Grid& grid = elevation.grid;
    JsonObject object;
    object.add("origin", grid.origin).add("cell_size", grid.cell.x);
    if (grid.cell.y != grid.cell.x)
        object.add("cell_height", grid.cell.y);
    const auto heightJson = [](double height) {
        return height == Elevation::unknown ? Json{"null"} : toJson(height);
    };
    return object.add("unit", elevation.unit)
        .add("scale", elevation.scale)
        .add("critical_grade", elevation.criticalGrade)
        .add("rows", cellRowsJson(*elevation.heights, grid.columns, heightJson))
        .onLines();
}

} // namespace physarum
