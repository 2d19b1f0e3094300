#pragma once

#include "scene/geometry.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

namespace physarum {

/// Merges lines, one after another, into a graph of straight pieces. Where a line comes within the
/// tolerance of the graph it is joined to it, and where it runs along the graph it adds nothing.
class Conflation {
public:
    struct Piece {
        int from = 0;
        int to = 0;
        /// The line that it came from, and how far along that it ends.
        int line = 0;
        double along = 0;
    };
    struct Foot {
        int piece = 0;
        Point place;
    };
    using Filter = std::function<bool(const Piece&)>;

    /// `usualLength` is about that of a piece, and only sets the speed.
    Conflation(double tolerance, double usualLength);

    void addLine(const Polyline& points, int line);

    std::optional<Foot> nearest(Point place, double radius, const Filter& accepts) const;
    /// The end of the foot's piece if that is within `slack`, and otherwise a new node.
    int nodeAt(const Foot& foot, double slack);

    const std::vector<Point>& nodes() const { return nodes_; }
    const std::vector<Piece>& pieces() const { return pieces_; }

private:
    /// A point of the line that is being added, and its node if it lies on the graph.
    struct Sample {
        Point place;
        int node = -1;
    };

    Segment segmentOf(const Piece& piece) const { return {nodes_[piece.from], nodes_[piece.to]}; }
    template <class Visit>
    void forCells(const Segment& segment, double margin, Visit visit) const;
    std::vector<int> piecesNear(const Segment& segment, double margin) const;
    int addNode(Point place);
    void addPiece(const Piece& piece);
    int snappedNode(Point place, const Filter& accepts);
    std::vector<Sample> meetings(const Segment& segment, const Filter& accepts) const;
    bool runsAlong(const Sample& from, const Sample& to) const;

    double tolerance_;
    double cellSize_;
    std::vector<Point> nodes_;
    std::vector<std::vector<int>> piecesAt_;
    std::vector<Piece> pieces_;
    std::unordered_map<std::uint64_t, std::vector<int>> cells_;
};

} // namespace physarum
