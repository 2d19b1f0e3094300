#include "scene/profile.h"

#include "scene/relief.h"

namespace physarum {

std::vector<Polyline> crossingsOf(const Surface& surface, const Polyline& line) {
    std::vector<Polyline> crossings;
    bool afloat = false;
    for (std::size_t i = 1; i < line.size(); ++i)
        for (const Surface::Stretch& stretch : surface.stretchesOf({line[i - 1], line[i]})) {
            if (stretch.afloat && !afloat)
                crossings.push_back({stretch.from});
            if (stretch.afloat)
                crossings.back().push_back(stretch.to);
            afloat = stretch.afloat;
        }
    return crossings;
}

Profile profileOf(const Surface& surface, const Polyline& line) {
    const Elevation& elevation = surface.parts().elevation;
    Profile profile;
    double done = 0;
    const auto addPoint = [&](Point place, double along) {
        if (const auto height = heightAt(elevation, place))
            profile.points.push_back({along, *height});
    };
    const auto addStretch = [&](const Segment& stretch) {
        const double length = distance(stretch.from, stretch.to);
        forSlopes(elevation, stretch, [&](double start, double end, double grade) {
            if (start == 0 && (profile.points.empty() || profile.points.back().x < done))
                addPoint(stretch.from, done);
            addPoint(between(stretch.from, stretch.to, end), done + end * length);
            (grade > 0 ? profile.climb : profile.descent) +=
                std::abs(grade) * (end - start) * length / elevation.scale;
            if (std::abs(grade) > profile.steepestGrade) {
                profile.steepestGrade = std::abs(grade);
                profile.steepestAt = done + (start + end) / 2 * length;
            }
        });
    };
    for (std::size_t i = 1; i < line.size() && !elevation.empty(); ++i)
        for (const Surface::Stretch& stretch : surface.stretchesOf({line[i - 1], line[i]})) {
            if (!stretch.afloat)
                addStretch(stretch);
            done += distance(stretch.from, stretch.to);
        }
    return profile;
}

} // namespace physarum
