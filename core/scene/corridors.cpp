#include "scene/corridors.h"

namespace physarum {

Corridors::Corridors(const std::vector<ExistingLine>& lines, double spacing)
    : halfWidth_(0.6 * spacing) {
    std::vector<Box> boxes;
    for (const ExistingLine& line : lines)
        for (std::size_t i = 1; i < line.points.size(); ++i) {
            pieces_.push_back({{line.points[i - 1], line.points[i]}, line.factor});
            boxes.push_back(boxAround(pieces_.back()).grown(halfWidth_));
        }
    tree_ = BoxTree(boxes);
}

double Corridors::factorAt(Point point) const {
    double factor = 1;
    tree_.search(boxAround(point), [&](int index) {
        const Piece& piece = pieces_[index];
        if (piece.factor < factor && distance(piece, point) <= halfWidth_)
            factor = piece.factor;
    });
    return factor;
}

double Corridors::factorAlong(const Segment& edge) const {
    return std::max(
        {factorAt(edge.from), factorAt(edge.to), factorAt(between(edge.from, edge.to, 0.5))});
}

} // namespace physarum
