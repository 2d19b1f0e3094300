#pragma once

#include "physarum/problem.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace physarum {

using Polyline = std::vector<Point>;
/// A closed line, without a repeat of its first point.
using Ring = std::vector<Point>;
/// An outline and its holes.
using Polygon = std::vector<Ring>;

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double distance(Point a, Point b) {
    return std::sqrt(dot(a - b, a - b));
}
inline Point between(Point a, Point b, double share) {
    return a + (b - a) * share;
}

struct Segment {
    Point from;
    Point to;
};

struct Box {
    static constexpr double far = std::numeric_limits<double>::infinity();
    Point low{far, far};
    Point high{-far, -far};

    bool empty() const { return low.x > high.x; }
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    double longerSide() const { return std::max(width(), height()); }
    Point centre() const { return between(low, high, 0.5); }
    bool contains(Point p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
               other.low.y <= high.y;
    }
    Box grown(double margin) const {
        return {low - Point{margin, margin}, high + Point{margin, margin}};
    }
    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    void add(const Box& other) {
        if (!other.empty()) {
            add(other.low);
            add(other.high);
        }
    }
    bool operator==(const Box&) const = default;
};

inline Box boxAround(const Segment& segment) {
    const auto [a, b] = segment;
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}
inline Box boxAround(Point point, double radius = 0) {
    return Box{point, point}.grown(radius);
}

Box boundsOf(const std::vector<Point>& points);
Point closestPoint(const Segment& segment, Point point);
double distance(const Segment& segment, Point point);
/// Whether they cross, or come within `tolerance` of each other.
bool touch(const Segment& a, const Segment& b, double tolerance);
double distanceToLine(const Polyline& line, Point point);
double length(const Polyline& line);
/// Positive for a ring that runs counter-clockwise.
double signedArea(const Ring& ring);
/// By the even-odd rule.
bool contains(const Polygon& polygon, Point point);
} // namespace physarum
