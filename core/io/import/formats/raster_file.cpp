#include "io/import/formats/raster_file.h"

#include "io/gis/gdal_scope.h"
#include "io/gis/projection.h"
#include "io/import/formats/numbers.h"
#include "io/import/formats/text.h"
#include "scene/limits.h"

#include <array>
#include <gdal_priv.h>

namespace physarum::importing {
namespace {

using Affine = std::array<double, 6>;

Point applied(const Affine& map, double x, double y) {
    return {map[0] + map[1] * x + map[2] * y, map[3] + map[4] * x + map[5] * y};
}

/// A picture without a place gets one unit a pixel, with y up.
Affine placementOf(GDALDataset& dataset) {
    Affine map{};
    if (dataset.GetGeoTransform(map.data()) != CE_None)
        map = {0, 1, 0, static_cast<double>(dataset.GetRasterYSize()), 0, -1};
    return map;
}

void checkSize(double width, double height, const Table& table) {
    const double room = std::min(limits::imageSide / std::max({width, height, 1.0}),
                                 std::sqrt(limits::imagePixels / std::max(width * height, 1.0)));
    const auto fitting = [&](double side) { return std::max(1.0, std::floor(side * room)); };
    if (room < 1)
        fail(table.name, " is ", width, " by ", height, " pixels, and the limits are ",
             groupedText(limits::imageSide), " a side and ", limits::imagePixels / 1'000'000,
             " megapixels; ", fitting(width), " by ", fitting(height),
             " would fit. Crop it or make it coarser");
}

bool isCell(std::string_view word) {
    return isNumber(word) || folded(word) == "nan" || folded(word) == "null";
}

struct GridHeader {
    double columns = 0;
    double rows = 0;
    int lines = 0;
};

GridHeader takeGridHeader(std::string_view& text) {
    GridHeader header;
    for (std::string_view rest = text; !rest.empty(); text = rest, ++header.lines) {
        const std::vector<std::string_view> words = wordsOf(takeLine(rest));
        if (words.empty())
            continue;
        if (words.size() != 2 || isCell(words[0]))
            break;
        if (const std::string key = folded(words[0]); key == "ncols" || key == "nrows")
            (key == "ncols" ? header.columns : header.rows) =
                readNumber(words[1], DecimalMark::Point).value_or(0);
    }
    return header;
}

} // namespace

void checkGridSize(std::string_view start, const Table& table) {
    const GridHeader header = takeGridHeader(start);
    checkSize(header.columns, header.rows, table);
}

void checkGridText(std::string_view text, const Table& table, const Journal& journal) {
    const GridHeader header = takeGridHeader(text);
    long long cells = 0;
    for (int line = header.lines + 1; !text.empty(); ++line) {
        journal.checkStop();
        const std::vector<std::string_view> words = wordsOf(takeLine(text));
        if (const auto bad = std::find_if_not(words.begin(), words.end(), isCell);
            bad != words.end())
            fail(table.name, ", line ", line, ": ", inQuotes(*bad), " is not a number");
        cells += std::ssize(words);
    }
    if (static_cast<double>(cells) != header.columns * header.rows)
        fail(table.name, " holds ", counted(cells, "cell"), ", but its header says ",
             header.columns, " by ", header.rows);
}

void readRasterOutline(const GisFile& file, Table& table) {
    GDALDataset& dataset = *file.datasets().front();
    const double width = dataset.GetRasterXSize();
    const double height = dataset.GetRasterYSize();
    checkSize(width, height, table);
    if (dataset.GetRasterCount() == 0)
        fail(table.name, " holds no band");
    table.role = Role::CostRaster;
    table.formatName =
        dataset.GetDriverName() == std::string_view("GTiff") ? "GeoTIFF" : "ASCII grid";
    if (const OGRSpatialReference* reference = dataset.GetSpatialRef();
        reference && !reference->IsLocal())
        table.crs = crsText(*reference);
    table.header = {"columns", "rows", "bands"};
    table.cells.addRow({message(width), message(height), message(dataset.GetRasterCount())}, 1);
    const Affine map = placementOf(dataset);
    const Ring outline{applied(map, 0, height), applied(map, width, height), applied(map, width, 0),
                       applied(map, 0, 0)};
    table.shapes = {RowShape{.polygons = {{outline}}}};
}

void refuseDistantRaster(const Table& table) {
    fail(table.name, " lies outside the land. If its coordinate system is wrong, set --crs");
}

RasterWindow::RasterWindow(const GisFile& file, const Box& area, int mostCells, const Table& table,
                           Journal& journal) {
    GDALDataset& dataset = *file.datasets().front();
    toPlace_ = placementOf(dataset);
    if (!GDALInvGeoTransform(toPlace_.data(), toPixel_.data()))
        fail(table.name, ": its cells have no size");
    Box pixels;
    for (const double x : {area.low.x, area.high.x})
        for (const double y : {area.low.y, area.high.y})
            pixels.add(applied(toPixel_, x, y));
    const auto within = [](double value, int size) {
        return static_cast<int>(std::clamp<double>(value, 0, size));
    };
    left_ = within(pixels.low.x - 1, dataset.GetRasterXSize());
    top_ = within(pixels.low.y - 1, dataset.GetRasterYSize());
    width_ = within(pixels.high.x + 2, dataset.GetRasterXSize()) - left_;
    height_ = within(pixels.high.y + 2, dataset.GetRasterYSize()) - top_;
    if (width_ <= 0 || height_ <= 0)
        refuseDistantRaster(table);
    block_ = static_cast<int>(std::ceil(std::sqrt(1.0 * width_ * height_ / mostCells)));
    columns_ = (width_ + block_ - 1) / block_;
    rows_ = (height_ + block_ - 1) / block_;
    cells_.resize(static_cast<std::size_t>(columns_) * rows_);
    readPixels(dataset, table, journal);
}

void RasterWindow::readPixels(GDALDataset& dataset, const Table& table, Journal& journal) {
    const GdalScope gdal;
    if (dataset.GetRasterCount() > 1)
        journal.warn(table.name, ": only the first of its ", dataset.GetRasterCount(),
                     " bands is read");
    GDALRasterBand& band = *dataset.GetRasterBand(1);
    const double scale = band.GetScale();
    const double offset = band.GetOffset();
    std::vector<double> values(width_);
    std::vector<GByte> valid(width_);
    for (int row = 0; row < height_; ++row) {
        journal.checkStop();
        const auto read = [&](GDALRasterBand& from, void* to, GDALDataType type) {
            if (from.RasterIO(GF_Read, left_, top_ + row, width_, 1, to, width_, 1, type, 0, 0,
                              nullptr) != CE_None)
                gdal.fail("cannot read " + table.name);
        };
        read(band, values.data(), GDT_Float64);
        read(*band.GetMaskBand(), valid.data(), GDT_Byte);
        const int blockHeight = std::min(block_, height_ - row / block_ * block_);
        for (int column = 0; column < width_; ++column) {
            const double value = valid[column] ? values[column] * scale + offset : NAN;
            if (value < 0) {
                const Point place = applied(toPlace_, left_ + column + 0.5, top_ + row + 0.5);
                fail(table.name, ", row ", top_ + row + 1, ", column ", left_ + column + 1, " (at ",
                     roundedText(place.x, 9), ", ", roundedText(place.y, 9), "): the cost is ",
                     roundedText(value, 7),
                     ", but cannot be negative. If it stands for no data, declare it so in the "
                     "file");
            }
            // A NaN spreads to its whole block, so that no thin obstacle is lost.
            const int blockWidth = std::min(block_, width_ - column / block_ * block_);
            cells_[row / block_ * columns_ + column / block_] += value / (blockWidth * blockHeight);
        }
    }
}

std::optional<double> RasterWindow::at(Point place) const {
    const Point pixel = applied(toPixel_, place.x, place.y);
    const double column = std::floor((pixel.x - left_) / block_);
    const double row = std::floor((pixel.y - top_) / block_);
    if (!(column >= -1 && column <= columns_ && row >= -1 && row <= rows_))
        return std::nullopt;
    return cells_[std::clamp(static_cast<int>(row), 0, rows_ - 1) * columns_ +
                  std::clamp(static_cast<int>(column), 0, columns_ - 1)];
}

double RasterWindow::cellSize() const {
    return block_ *
           std::min(std::hypot(toPlace_[1], toPlace_[4]), std::hypot(toPlace_[2], toPlace_[5]));
}

std::optional<Box> RasterWindow::squareCells() const {
    if (toPlace_[2] != 0 || toPlace_[4] != 0 ||
        std::abs(std::abs(toPlace_[1] / toPlace_[5]) - 1) > 1e-9)
        return std::nullopt;
    return boundsOf({applied(toPlace_, left_, top_),
                     applied(toPlace_, left_ + columns_ * block_, top_ + rows_ * block_)});
}

} // namespace physarum::importing
