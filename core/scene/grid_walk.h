#pragma once

#include "scene/geometry.h"

namespace physarum {

/// Steps through the shares of a segment at which it meets the lines 0 to `count` of one axis.
class GridLines {
public:
    GridLines(double from, double to, int count)
        : from_(from), change_(to - from), count_(count),
          line_(to > from ? std::max(std::floor(from) + 1, 0.0)
                          : std::min<double>(std::ceil(from) - 1, count)) {
        find();
    }

    double next() const { return next_; }
    void advance() {
        line_ += change_ > 0 ? 1 : -1;
        find();
    }

private:
    void find() {
        next_ = change_ != 0 && line_ >= 0 && line_ <= count_ ? (line_ - from_) / change_ : 1;
    }

    double from_;
    double change_;
    int count_;
    double line_;
    double next_ = 1;
};

/// Calls `visit` with the two shares that bound each piece into which the lines of a unit grid cut
/// a segment. The sliver that rounding leaves where it passes through a corner is no piece.
template <class Visit>
void forGridPieces(const Segment& segment, int columns, int rows, Visit visit) {
    const double sliver = 1e-4 / distance(segment.from, segment.to);
    GridLines upright(segment.from.x, segment.to.x, columns);
    GridLines level(segment.from.y, segment.to.y, rows);
    for (double done = 0; done < 1;) {
        GridLines& first = upright.next() < level.next() ? upright : level;
        const double share = first.next() > 1 - sliver ? 1 : first.next();
        first.advance();
        if (share == 1 || share - done > sliver) {
            visit(done, share);
            done = share;
        }
    }
}

} // namespace physarum
