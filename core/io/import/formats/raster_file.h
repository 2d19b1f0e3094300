#pragma once

#include "io/import/formats/gis_file.h"
#include "io/import/formats/journal.h"
#include "io/import/formats/table.h"
#include <array>

namespace physarum::importing {

/// Throws an Error if the header of an ESRI ASCII grid passes the limits.
void checkGridSize(std::string_view start, const Table& table);

/// Throws an Error at a cell of an ESRI ASCII grid that is no number, which GDAL would read as 0,
/// or if there are not as many cells as the header says.
void checkGridText(std::string_view text, const Table& table, const Journal& journal);

/// Gives `table` the raster's CRS, and one row whose shape is its outline.
void readRasterOutline(const GisFile& file, Table& table);

[[noreturn]] void refuseDistantRaster(const Table& table);

/// Part of a raster's first band, perhaps in blocks of several pixels.
class RasterWindow {
public:
    /// Reads the pixels in `area`, a box in the raster's CRS, into at most `mostCells` cells.
    RasterWindow(const GisFile& file, const Box& area, int mostCells, const Table& table,
                 Journal& journal);

    /// NaN for no data. Within a cell of the edge, the value at the edge; farther out, nothing.
    std::optional<double> at(Point place) const;
    /// The shorter side of a cell.
    double cellSize() const;
    /// Where the cells lie, if they are square and upright.
    std::optional<Box> squareCells() const;
    /// The pixels along the side of a cell.
    int block() const { return block_; }

private:
    void readPixels(GDALDataset& dataset, const Table& table, Journal& journal);

    std::array<double, 6> toPlace_{};
    std::array<double, 6> toPixel_{};
    int left_ = 0;
    int top_ = 0;
    int width_ = 0;
    int height_ = 0;
    int block_ = 1;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<double> cells_;
};

} // namespace physarum::importing
