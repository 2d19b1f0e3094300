#include "scene/causeway.h"

#include <set>

namespace physarum {
namespace {

struct Step {
    int column = 0;
    int row = 0;
    Point point;
    std::size_t previous = 0;
};

/// The way to a step, with only the points at which it has to bend.
Polyline pulledTaut(const Ground& ground, const std::vector<Step>& steps, std::size_t last) {
    Polyline way{steps[last].point};
    for (std::size_t at = last; at != 0; at = steps[at].previous)
        if (at != last && ground.meanFactor({steps[steps[at].previous].point, way.back()}) == 0)
            way.push_back(steps[at].point);
    std::reverse(way.begin(), way.end());
    return way;
}

} // namespace

Polyline causeway(const Ground& ground, Point start, double spacing, double reach,
                  const std::function<bool(Point)>& arrived) {
    std::vector<Step> steps{{0, 0, start}};
    std::set<std::pair<int, int>> seen{{0, 0}};
    for (std::size_t at = 0; at < steps.size(); ++at) {
        const Step here = steps[at];
        if (at > 0 && arrived(here.point))
            return pulledTaut(ground, steps, at);
        for (const int column : {here.column, here.column - 1, here.column + 1})
            for (const int row : {here.row, here.row - 1, here.row + 1}) {
                const Point next = start + Point{column * spacing, row * spacing} * 0.125;
                if (!seen.contains({column, row}) && distance(start, next) <= reach &&
                    ground.meanFactor({here.point, next}) > 0) {
                    seen.emplace(column, row);
                    steps.push_back({column, row, next, at});
                }
            }
    }
    return {};
}

} // namespace physarum
