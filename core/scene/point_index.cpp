#include "scene/point_index.h"

namespace physarum {

PointIndex::PointIndex(const std::vector<Point>& points) {
    entries_.reserve(points.size());
    for (const Point& point : points)
        entries_.push_back({point, static_cast<int>(entries_.size())});
    const auto rest = std::is_sorted_until(entries_.begin(), entries_.end());
    std::stable_sort(rest, entries_.end());
    std::inplace_merge(entries_.begin(), rest, entries_.end());
}

std::vector<int> PointIndex::within(Point centre, double radius) const {
    const Box box = boxAround(centre, radius);
    std::vector<std::pair<double, int>> found;
    auto at = std::lower_bound(entries_.begin(), entries_.end(), Entry{box.low});
    while (at != entries_.end() && at->point.y <= box.high.y) {
        if (at->point.x < box.low.x) {
            at = std::lower_bound(at, entries_.end(), Entry{{box.low.x, at->point.y}});
        } else if (at->point.x > box.high.x) {
            at = std::lower_bound(at, entries_.end(), Entry{{Box::far, at->point.y}});
        } else {
            if (const double away = distance(at->point, centre); away <= radius)
                found.emplace_back(away, at->index);
            ++at;
        }
    }
    std::sort(found.begin(), found.end());
    std::vector<int> indices;
    indices.reserve(found.size());
    for (const auto& [away, index] : found)
        indices.push_back(index);
    return indices;
}

std::vector<int> PointIndex::matchesIn(const PointIndex& other) const {
    std::vector<int> matches(entries_.size(), -1);
    auto at = other.entries_.begin();
    for (const Entry& entry : entries_) {
        while (at != other.entries_.end() && *at < entry)
            ++at;
        if (at != other.entries_.end() && at->point == entry.point)
            matches[entry.index] = at->index;
    }
    return matches;
}

} // namespace physarum
