#pragma once

#include "scene/box_tree.h"
#include "scene/scene.h"

#include <vector>

namespace physarum {

/// The strips along existing lines, each just wide enough to hold an unbroken chain of mesh edges.
class Corridors {
public:
    Corridors(const std::vector<ExistingLine>& lines, double spacing);

    /// The lowest factor of the corridors that hold a point, else 1.
    double factorAt(Point point) const;
    /// An edge is cheaper if both of its ends and its middle are in a corridor.
    double factorAlong(const Segment& edge) const;

private:
    struct Piece : Segment {
        double factor = 1;
    };
    double halfWidth_;
    std::vector<Piece> pieces_;
    BoxTree tree_;
};

} // namespace physarum
