#include "analysis/straightening.h"

#include "scene/ground.h"

namespace physarum {

Polyline simplified(const Polyline& line, const std::function<bool(int, int, double)>& accepts) {
    Polyline result{line.front()};
    std::vector<int> ends{static_cast<int>(line.size()) - 1};
    for (int first = 0; !ends.empty();) {
        const int last = ends.back();
        int farthest = (first + last) / 2;
        double deviation = 0;
        for (int i = first + 1; i < last; ++i) {
            if (const double off = distance({line[first], line[last]}, line[i]); off > deviation) {
                deviation = off;
                farthest = i;
            }
        }
        if (last - first > 1 && !accepts(first, last, deviation)) {
            ends.push_back(farthest);
            continue;
        }
        result.push_back(line[last]);
        first = last;
        ends.pop_back();
    }
    return result;
}

Polyline straightened(const Network& network, const Polyline& course) {
    if (network.scene->hasGraph() || course.size() < 3)
        return course;
    const auto costOf = [&](int first, int last) {
        return network.ground->meanFactor({course[first], course[last]}) *
               distance(course[first], course[last]);
    };
    std::vector<double> costs{0};
    for (int i = 1; i < std::ssize(course); ++i)
        costs.push_back(costs.back() + costOf(i - 1, i));
    // A staircase strays further the longer it is, and a true bend more than that. The bends of an
    // existing line may be gentle, and must stay too.
    const double stray = network.scene->existing->empty() ? 0.1 : 0;
    return simplified(course, [&](int first, int last, double deviation) {
        if (deviation >
            std::max(network.scene->mesh.spacing, stray * distance(course[first], course[last])))
            return false;
        const double cost = costOf(first, last);
        return cost > 0 && cost <= 1.001 * (costs[last] - costs[first]);
    });
}

} // namespace physarum
