#include "scene/patch.h"

namespace physarum {

std::vector<Span> merged(std::vector<Span> spans) {
    std::sort(spans.begin(), spans.end());
    std::vector<Span> result;
    for (const Span& span : spans)
        if (!result.empty() && span.low <= result.back().high)
            result.back().high = std::max(result.back().high, span.high);
        else
            result.push_back(span);
    return result;
}

Patch::Patch(std::vector<Polygon> polygons, const std::vector<Ring>& walls)
    : polygons_(std::move(polygons)) {
    std::vector<Box> boxes;
    const auto addSides = [&](const Ring& ring) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            sides_.push_back({ring[i], ring[(i + 1) % ring.size()]});
            boxes.push_back(boxAround(sides_.back()));
            tolerance_ =
                std::max({tolerance_, 1e-13 * std::abs(ring[i].x), 1e-13 * std::abs(ring[i].y)});
        }
    };
    for (const Polygon& polygon : polygons_)
        std::for_each(polygon.begin(), polygon.end(), addSides);
    polygonSides_ = static_cast<int>(sides_.size());
    std::for_each(walls.begin(), walls.end(), addSides);
    tree_ = BoxTree(boxes);
}

template <class Visit>
void Patch::forCrossings(double y, double fromX, Visit visit) const {
    tree_.search({{fromX, y}, {Box::far, y}}, [&](int side) {
        const auto [a, b] = sides_[side];
        if (side < polygonSides_ && (a.y > y) != (b.y > y))
            visit(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
    });
}

double Patch::area() const {
    double sum = 0;
    for (const Polygon& polygon : polygons_)
        for (std::size_t ring = 0; ring < polygon.size(); ++ring)
            sum += (ring == 0 ? 1 : -1) * std::abs(signedArea(polygon[ring]));
    return sum;
}

bool Patch::covers(Point point) const {
    bool inside = false;
    forCrossings(point.y, point.x, [&](double x) { inside ^= x > point.x; });
    return inside || boundaryTouches({point, point});
}

bool Patch::boundaryTouches(const Segment& segment) const {
    bool touches = false;
    forSidesIn(boxAround(segment),
               [&](const Segment& side) { touches = touches || touch(side, segment, tolerance_); });
    return touches;
}

double Patch::distanceToBoundary(Point point) const {
    double nearest = Box::far;
    Box reach = boxAround(point, nearest);
    tree_.search(reach, [&](int side) {
        nearest = std::min(nearest, distance(sides_[side], point));
        reach = boxAround(point, nearest);
    });
    return nearest;
}

std::vector<Span> Patch::spansAt(double y) const {
    std::vector<Span> spans;
    // Looking just above and just below takes in a boundary that runs along the line.
    for (const double level : {y - tolerance_ / 2, y + tolerance_ / 2}) {
        std::vector<double> crossings;
        forCrossings(level, -Box::far, [&](double x) { crossings.push_back(x); });
        std::sort(crossings.begin(), crossings.end());
        for (std::size_t i = 1; i < crossings.size(); i += 2)
            spans.push_back({crossings[i - 1] - tolerance_ / 2, crossings[i] + tolerance_ / 2});
    }
    return merged(std::move(spans));
}

PatchStack::PatchStack(Patches patches) : patches_(std::move(patches)) {
    std::vector<Box> boxes;
    for (const auto& patch : patches_)
        boxes.push_back(patch->bounds());
    tree_ = BoxTree(boxes);
}

int PatchStack::topmostAt(Point point) const {
    int topmost = -1;
    tree_.search(boxAround(point), [&](int patch) {
        if (patch > topmost && patches_[patch]->covers(point))
            topmost = patch;
    });
    return topmost;
}

bool PatchStack::boundaryTouches(const Segment& segment) const {
    bool touches = false;
    tree_.search(boxAround(segment), [&](int patch) {
        touches = touches || patches_[patch]->boundaryTouches(segment);
    });
    return touches;
}

std::vector<Span> PatchStack::spansAt(double y) const {
    std::vector<Span> spans;
    tree_.search({{-Box::far, y}, {Box::far, y}}, [&](int patch) {
        for (const Span& span : patches_[patch]->spansAt(y))
            spans.push_back(span);
    });
    return merged(std::move(spans));
}

} // namespace physarum
