#pragma once

#include "scene/geometry.h"

#include <vector>

namespace physarum {

/// Finds the points near a place. It is quickest to make for points that mostly come row by row,
/// as those of a mesh do.
class PointIndex {
public:
    explicit PointIndex(const std::vector<Point>& points);

    /// The nearest comes first.
    std::vector<int> within(Point centre, double radius) const;
    /// For each point of this index, a point of `other` at the very same place, or -1.
    std::vector<int> matchesIn(const PointIndex& other) const;

private:
    struct Entry {
        Point point;
        int index = 0;
        bool operator<(const Entry& other) const {
            return point.y != other.point.y ? point.y < other.point.y : point.x < other.point.x;
        }
    };
    std::vector<Entry> entries_;
};

} // namespace physarum
