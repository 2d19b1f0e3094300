#include "io/import/terrain.h"

#include "io/gis/gdal_scope.h"
#include "io/import/formats/raster_file.h"
#include "io/import/formats/reader.h"
#include "io/import/outlines.h"

namespace physarum::importing {
namespace {

/// Finer than any mesh that solves in a pleasant time, yet a scene file of a few megabytes.
constexpr int mostCells = 1'000'000;

Box intersection(const Box& a, const Box& b) {
    return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

Box projected(const Box& box, const Projection& project) {
    constexpr int steps = 16;
    Box result;
    for (int column = 0; column <= steps; ++column)
        for (int row = 0; row <= steps; ++row)
            if (const auto point = project.tryPoint(
                    box.low + Point{box.width() * column / steps, box.height() * row / steps}))
                result.add(*point);
    return result;
}

/// Cells that are turned or stretched on the way are sampled more finely than they came.
CostRaster gridOver(const Box& box, double sourceCell) {
    const double size = rounded(
        std::max({std::min(sourceCell / 3, box.longerSide() / 400),
                  std::sqrt(box.width() * box.height() / mostCells), box.longerSide() / 20'000}),
        3);
    CostRaster raster{
        .origin = box.low, .cellSize = size, .columns = static_cast<int>(box.width() / size) + 1};
    raster.cells.resize(raster.columns * (static_cast<std::size_t>(box.height() / size) + 1));
    return raster;
}

/// Turns what was read into what a scene holds: no data is 0, and zero a small cost.
void settleCells(std::vector<double>& cells, const std::string& name, Journal& journal) {
    std::vector<double> costs;
    std::copy_if(cells.begin(), cells.end(), std::back_inserter(costs),
                 [](double cell) { return cell > 0 && cell < Box::far; });
    if (costs.empty())
        fail(name, ": every cell is zero or has no data");
    const double least = *std::min_element(costs.begin(), costs.end());
    const double floor = std::min(least, rounded(1e-3 * median(std::move(costs)), 1));
    long long zeros = 0;
    long long blocked = 0;
    for (double& cell : cells) {
        zeros += cell == 0;
        blocked += !std::isfinite(cell);
        cell = std::isfinite(cell) ? rounded(std::clamp(std::max(cell, floor), 1e-90, 1e90), 7) : 0;
    }
    if (zeros > 0)
        journal.warn(name, ": raised ", counted(zeros, "cell"), " of zero cost to ", floor);
    if (blocked > 0)
        journal.warn(name, ": no data makes an obstacle of ", counted(blocked, "cell"), " of ",
                     groupedText(std::ssize(cells)));
}

RasterWindow readWindow(const Input& input, const Box& area, Journal& journal) {
    const GdalScope gdal;
    GisFile file(input.table.name, GisFile::Raster);
    Table scratch{.name = input.table.name};
    openRaster(input.source, file, scratch, journal);
    RasterWindow window(file, area, mostCells, input.table, journal);
    if (window.block() > 1)
        journal.warn(input.table.name, ": averaged in blocks of ", window.block(), " by ",
                     window.block(), " pixels");
    return window;
}

/// Cells that lie exactly on the window's own.
CostRaster gridOn(const Box& square, double cellSize) {
    const auto count = [&](double side) { return static_cast<int>(std::lround(side / cellSize)); };
    CostRaster raster{square.low, cellSize, count(square.width())};
    raster.cells.resize(static_cast<std::size_t>(raster.columns) * count(square.height()));
    return raster;
}

/// `longitude` is the middle of a window in degrees.
void resample(CostRaster& raster, const RasterWindow& window, const Projection& toSource,
              std::optional<double> longitude, const Journal& journal) {
    for (int row = 0; row < raster.rows(); ++row) {
        journal.checkStop();
        for (int column = 0; column < raster.columns; ++column) {
            auto place =
                toSource.tryPoint(raster.origin + Point{column + 0.5, row + 0.5} * raster.cellSize);
            if (place && longitude)
                place = unwrapped(*place, *longitude);
            raster.cells[row * raster.columns + column] = place ? window.at(*place).value_or(1) : 1;
        }
    }
}

} // namespace

void addRaster(Assembly& assembly, const Input& input, Journal& journal) {
    const Table& table = input.table;
    const std::string& crs = table.crs.empty() ? assembly.plane.crs : table.crs;
    const Projection toSource(assembly.plane.crs, crs);
    const bool geographic = isGeographic(crs);
    const Box whole = boundsOf(table.shapes.front().polygons.front().front());
    const Box land = boundsOfLand(assembly.scene);

    Box wanted = land.empty() ? whole : projected(land, toSource);
    // Across the 180th meridian the two may count longitudes differently.
    if (geographic && (wanted.width() > 180 || whole.high.x > 180 || whole.low.x < -180)) {
        wanted.low.x = whole.low.x;
        wanted.high.x = whole.high.x;
    }
    const RasterWindow window = readWindow(input, wanted, journal);

    const Box read = intersection(wanted, whole);
    Box covered = projected(read, Projection(crs, assembly.plane.crs));
    covered = land.empty() ? covered : intersection(covered, land);
    if (!(covered.width() > 0 && covered.height() > 0))
        refuseDistantRaster(table);
    const double scale =
        std::sqrt(covered.width() * covered.height() / (read.width() * read.height()));
    const auto square = crs == assembly.plane.crs ? window.squareCells() : std::nullopt;
    CostRaster raster =
        square ? gridOn(*square, window.cellSize()) : gridOver(covered, window.cellSize() * scale);
    resample(raster, window, toSource, geographic ? std::optional(whole.centre().x) : std::nullopt,
             journal);
    settleCells(raster.cells, table.name, journal);
    if (const Box reach = raster.bounds().grown(2 * raster.cellSize);
        !land.empty() && !(reach.contains(land.low) && reach.contains(land.high)))
        journal.warn(table.name, " does not cover all of the land, and the rest costs 1");
    if (!assembly.scene.raster->empty())
        journal.warn(table.name, " replaces the raster that the scene had");
    assembly.scene.raster = std::move(raster);
}

void addExistingLines(Assembly& assembly, const Input& input, double factor, Journal& journal) {
    const Table& table = input.table;
    const Placer place(table.crs, assembly.plane, table.name);
    const bool geographic = isGeographic(table.crs);
    std::vector<ExistingLine>& lines = assembly.scene.existing.edit();
    const std::size_t first = lines.size();
    Tally skipped;
    for (int row = 0; row < table.rows(); ++row) {
        journal.checkStop();
        const std::size_t before = lines.size();
        for (Polyline line : table.shapes[row].lines) {
            if (geographic)
                unwrap(line, false);
            if (line = place.curve(line, false); line.size() > 1)
                lines.push_back({std::move(line), factor});
        }
        if (lines.size() == before)
            skipped.add(table.rowName(row));
    }
    journal.note(table.name, ": building along its ", counted(lines.size() - first, "line"),
                 " costs ", factor, " times the usual");
    if (skipped)
        journal.warn(table.name, ": dropped ", skipped.of("feature"),
                     " without a line: ", skipped.names());
}

} // namespace physarum::importing
