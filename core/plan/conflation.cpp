#include "plan/conflation.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace physarum {
namespace {

std::optional<Point> crossingOf(const Segment& a, const Segment& b) {
    const double turn = cross(a.to - a.from, b.to - b.from);
    const double alongA = cross(b.from - a.from, b.to - b.from) / turn;
    const double alongB = cross(b.from - a.from, a.to - a.from) / turn;
    if (!(alongA > 0 && alongA < 1 && alongB > 0 && alongB < 1))
        return std::nullopt;
    return between(a.from, a.to, alongA);
}

} // namespace

Conflation::Conflation(double tolerance, double usualLength)
    : tolerance_(tolerance), cellSize_(std::max(2 * tolerance, usualLength)) {}

template <class Visit>
void Conflation::forCells(const Segment& segment, double margin, Visit visit) const {
    const auto cellOf = [&](double value) { return std::llround(value / cellSize_); };
    const auto steps = 1 + static_cast<int>(distance(segment.from, segment.to) / cellSize_);
    for (int step = 0; step < steps; ++step) {
        const Box box = boxAround({between(segment.from, segment.to, 1.0 * step / steps),
                                   between(segment.from, segment.to, (step + 1.0) / steps)})
                            .grown(margin);
        for (long long x = cellOf(box.low.x); x <= cellOf(box.high.x); ++x)
            for (long long y = cellOf(box.low.y); y <= cellOf(box.high.y); ++y)
                visit(static_cast<std::uint64_t>(x) * 0x9e3779b1U + static_cast<std::uint64_t>(y));
    }
}

std::vector<int> Conflation::piecesNear(const Segment& segment, double margin) const {
    std::vector<int> near;
    if (std::pow(margin / cellSize_, 2) > static_cast<double>(pieces_.size())) {
        for (int piece = 0; piece < std::ssize(pieces_); ++piece)
            near.push_back(piece);
        return near;
    }
    forCells(segment, margin, [&](std::uint64_t cell) {
        if (const auto found = cells_.find(cell); found != cells_.end())
            near.insert(near.end(), found->second.begin(), found->second.end());
    });
    if (segment.from != segment.to) {
        std::sort(near.begin(), near.end());
        near.erase(std::unique(near.begin(), near.end()), near.end());
    }
    return near;
}

std::optional<Conflation::Foot> Conflation::nearest(Point place, double radius,
                                                    const Filter& accepts) const {
    std::optional<Foot> best;
    double least = radius;
    double margin = std::min(radius, cellSize_);
    while (true) {
        for (const int piece : piecesNear({place, place}, margin)) {
            const Point foot = closestPoint(segmentOf(pieces_[piece]), place);
            if (distance(foot, place) <= least && accepts(pieces_[piece])) {
                least = distance(foot, place);
                best = {piece, foot};
            }
        }
        if (least <= margin)
            return best;
        margin = std::min(radius, 4 * margin);
    }
}

int Conflation::addNode(Point place) {
    nodes_.push_back(place);
    piecesAt_.emplace_back();
    return static_cast<int>(nodes_.size()) - 1;
}

void Conflation::addPiece(const Piece& piece) {
    const int index = static_cast<int>(pieces_.size());
    pieces_.push_back(piece);
    piecesAt_[piece.from].push_back(index);
    piecesAt_[piece.to].push_back(index);
    forCells(segmentOf(piece), 0, [&](std::uint64_t cell) {
        if (std::vector<int>& list = cells_[cell]; list.empty() || list.back() != index)
            list.push_back(index);
    });
}

int Conflation::nodeAt(const Foot& foot, double slack) {
    Piece rest = pieces_[foot.piece];
    const int end = distance(nodes_[rest.from], foot.place) < distance(nodes_[rest.to], foot.place)
                        ? rest.from
                        : rest.to;
    if (distance(nodes_[end], foot.place) <= slack)
        return end;
    const int node = addNode(foot.place);
    std::erase(piecesAt_[rest.to], foot.piece);
    piecesAt_[node].push_back(foot.piece);
    pieces_[foot.piece].to = rest.from = node;
    addPiece(rest);
    return node;
}

int Conflation::snappedNode(Point place, const Filter& accepts) {
    const std::optional<Foot> foot = nearest(place, tolerance_, accepts);
    return foot ? nodeAt(*foot, tolerance_ / 4) : -1;
}

/// Where the graph crosses the segment, ends beside it or bends beside it, in order.
std::vector<Conflation::Sample> Conflation::meetings(const Segment& segment,
                                                     const Filter& accepts) const {
    std::vector<Sample> samples;
    for (const int index : piecesNear(segment, tolerance_)) {
        const Piece& piece = pieces_[index];
        if (!accepts(piece))
            continue;
        if (const auto crossing = crossingOf(segment, segmentOf(piece)))
            samples.push_back({*crossing});
        for (const int node : {piece.from, piece.to}) {
            const Point foot = closestPoint(segment, nodes_[node]);
            if (piecesAt_[node].front() != index || distance(foot, nodes_[node]) > tolerance_)
                continue;
            if (piecesAt_[node].size() == 1)
                samples.push_back({foot, node});
            else if (foot != segment.from && foot != segment.to)
                samples.push_back({foot});
        }
    }
    std::stable_sort(samples.begin(), samples.end(), [&](const Sample& a, const Sample& b) {
        return distance(segment.from, a.place) < distance(segment.from, b.place);
    });
    return samples;
}

/// Whether the graph joins the two without straying from the line between them. A short step may
/// stray further, or a line between two others would tie them together like the rungs of a ladder.
bool Conflation::runsAlong(const Sample& from, const Sample& to) const {
    const double stray = tolerance_ * (distance(from.place, to.place) < 2 * tolerance_ ? 3 : 1.5);
    std::vector<int> reached{from.node};
    std::unordered_set<int> seen;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const int index : piecesAt_[reached[i]]) {
            const Piece& piece = pieces_[index];
            const int next = piece.from == reached[i] ? piece.to : piece.from;
            if (next == to.node)
                return true;
            if (distance({from.place, to.place}, nodes_[next]) <= stray && seen.insert(next).second)
                reached.push_back(next);
        }
    }
    return false;
}

void Conflation::addLine(const Polyline& points, int line) {
    double along = 0;
    // A line is always near its own last pieces.
    const Filter isOlder = [&](const Piece& piece) {
        return piece.line != line || along - piece.along > 3 * tolerance_;
    };
    Sample last{points.front(), snappedNode(points.front(), isOlder)};
    const auto stepTo = [&](Sample next) {
        if (next.node < 0)
            next.node = snappedNode(next.place, isOlder);
        const bool isKnown =
            last.node >= 0 && next.node >= 0 && (last.node == next.node || runsAlong(last, next));
        if (!isKnown) {
            last.node = last.node < 0 ? addNode(last.place) : last.node;
            next.node = next.node < 0 ? addNode(next.place) : next.node;
            addPiece({last.node, next.node, line, along});
        }
        last = next;
    };
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (points[i] == points[i - 1])
            continue;
        const double start = along;
        for (const Sample& sample : meetings({points[i - 1], points[i]}, isOlder)) {
            along = start + distance(points[i - 1], sample.place);
            stepTo(sample);
        }
        along = start + distance(points[i - 1], points[i]);
        stepTo({points[i]});
    }
}

} // namespace physarum
