#pragma once

#include "scene/geometry.h"
#include "scene/shared.h"

#include <string>
#include <vector>

namespace physarum {

/// Where the cells of a raster lie. They are numbered row by row from the bottom.
struct Grid {
    /// The lower left corner.
    Point origin;
    /// The width and the height of a cell.
    Point cell{1, 1};
    int columns = 0;
    int rows = 0;

    int size() const { return columns * rows; }
    Box bounds() const { return {origin, place({1.0 * columns, 1.0 * rows})}; }
    /// To and from the coordinates in which cells are unit squares from (0, 0).
    Point inCells(Point p) const { return {(p.x - origin.x) / cell.x, (p.y - origin.y) / cell.y}; }
    Point place(Point p) const { return {origin.x + p.x * cell.x, origin.y + p.y * cell.y}; }
    Point centreOf(int index) const {
        const int row = index / columns;
        return place({index % columns + 0.5, row + 0.5});
    }
    bool operator==(const Grid&) const = default;
};

/// A kind of land cover.
struct CoverClass {
    int code = 0;
    std::string name;
    /// Per unit length. 0 makes it a barrier.
    double cost = 1;
    /// As "#rrggbb"; empty to be shaded by its cost.
    std::string colour;
    bool operator==(const CoverClass&) const = default;
};

/// Cost per unit length, cell by cell. Outside the raster it is 1.
struct CostRaster {
    /// The lower left corner.
    Point origin;
    double cellSize = 1;
    int columns = 0;
    /// Row by row from the bottom. A cell of 0 is an obstacle. Any other holds its cost or, if
    /// there are classes, the number of its class, counted from 1.
    std::vector<double> cells;
    /// 0 for square cells.
    double cellHeight = 0;
    std::vector<CoverClass> classes;
    /// A line of cells that touch only at their corners is unbroken, as a road or as a barrier.
    bool joinDiagonals = false;

    bool empty() const { return cells.empty(); }
    int rows() const { return columns > 0 ? static_cast<int>(cells.size()) / columns : 0; }
    Grid grid() const {
        return {origin, {cellSize, cellHeight > 0 ? cellHeight : cellSize}, columns, rows()};
    }
    Box bounds() const { return grid().bounds(); }
    double costOf(double cell) const {
        return classes.empty() || cell == 0 ? cell : classes[static_cast<int>(cell) - 1].cost;
    }
    bool operator==(const CostRaster&) const = default;
};

/// Heights at the centres of cells. Where there are none, the ground counts as level.
struct Elevation {
    static constexpr double unknown = -1e30;

    Grid grid;
    Shared<std::vector<double>> heights;
    /// Of the heights, to show.
    std::string unit;
    /// The length of that unit in the scene's.
    double scale = 1;
    /// The grade at which building costs twice as much as on the level.
    double criticalGrade = 0.1;

    bool empty() const { return heights->empty(); }
    bool operator==(const Elevation&) const = default;
};

} // namespace physarum
