#pragma once

#include "scene/patch.h"
#include "scene/scene.h"

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

namespace physarum {

/// The endless pattern of a mesh's nodes and edges. It is anchored at the origin, so that no edit
/// moves a node.
class Lattice {
public:
    struct Cell {
        std::int64_t column = 0;
        std::int64_t row = 0;
    };
    /// Nodes side by side in one row.
    struct Run {
        Cell first;
        int count = 0;
        int firstNode = 0;
    };

    Lattice(MeshKind kind, double spacing);

    double spacing() const { return spacing_; }
    double areaPerNode() const { return spacing_ * rowHeight_; }
    /// From a node to half of its neighbours, so that each edge comes once. None goes down.
    std::span<const Cell> steps() const { return steps_; }
    /// A little more than the longest edge.
    double reach() const { return reach_; }
    Point position(Cell cell) const {
        const auto row = static_cast<double>(cell.row);
        return {(static_cast<double>(cell.column) + shear_ * row) * spacing_, row * rowHeight_};
    }

    /// The nodes on a patch, row by row from the bottom. Throws an Error that says which spacing
    /// would fit if they pass the limit.
    std::vector<Run> runsOn(const Patch& patch, const std::stop_token& stop) const;

private:
    [[noreturn]] void refuse(double nodes) const;

    double spacing_;
    double rowHeight_;
    double shear_;
    double reach_;
    std::span<const Cell> steps_;
};

} // namespace physarum
