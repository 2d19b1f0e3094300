#include "scene/geometry.h"

namespace physarum {

Box boundsOf(const std::vector<Point>& points) {
    Box box;
    for (const Point& point : points)
        box.add(point);
    return box;
}

Point closestPoint(const Segment& segment, Point point) {
    const Point along = segment.to - segment.from;
    const double squared = dot(along, along);
    const double share = squared > 0 ? dot(point - segment.from, along) / squared : 0;
    return share >= 1 ? segment.to : between(segment.from, segment.to, std::max(share, 0.0));
}

double distance(const Segment& segment, Point point) {
    return distance(closestPoint(segment, point), point);
}

bool touch(const Segment& a, const Segment& b, double tolerance) {
    if (!boxAround(a).grown(tolerance).meets(boxAround(b)))
        return false;
    const auto straddles = [](const Segment& line, const Segment& other) {
        const Point along = line.to - line.from;
        return (cross(along, other.from - line.from) > 0) !=
               (cross(along, other.to - line.from) > 0);
    };
    return (straddles(a, b) && straddles(b, a)) ||
           std::min({distance(a, b.from), distance(a, b.to), distance(b, a.from),
                     distance(b, a.to)}) <= tolerance;
}

double distanceToLine(const Polyline& line, Point point) {
    double nearest = Box::far;
    for (std::size_t i = 1; i < line.size(); ++i)
        nearest = std::min(nearest, distance(Segment{line[i - 1], line[i]}, point));
    return nearest;
}

double length(const Polyline& line) {
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
        sum += distance(line[i - 1], line[i]);
    return sum;
}

double signedArea(const Ring& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

bool contains(const Polygon& polygon, Point point) {
    bool inside = false;
    for (const Ring& ring : polygon)
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point a = ring[i == 0 ? ring.size() - 1 : i - 1];
            const Point b = ring[i];
            if ((a.y > point.y) != (b.y > point.y) &&
                point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
                inside = !inside;
        }
    return inside;
}

} // namespace physarum
