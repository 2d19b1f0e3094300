#include "scene/groups.h"

#include "base/message.h"
#include "scene/ground.h"

namespace physarum {
namespace {

constexpr std::size_t mostGroupsNamed = 5;
constexpr std::size_t mostMembersNamed = 4;

std::string membersText(std::vector<int> group, const std::vector<Terminal>& terminals) {
    std::stable_sort(group.begin(), group.end(),
                     [&](int a, int b) { return terminals[a].weight > terminals[b].weight; });
    const auto label = [&](int terminal) { return terminals[terminal].label(); };
    const std::size_t count = group.size();
    if (count <= mostMembersNamed)
        return listed(group, label, " and ");
    group.resize(mostMembersNamed - 1);
    return message(listed(group, label), " and ", counted(count - group.size(), "other"));
}

/// Whether the straight way between the nearest terminals of two groups leaves the land.
bool waterParts(const std::vector<int>& one, const std::vector<int>& other,
                const Network& network) {
    Segment nearest;
    double least = Box::far;
    for (const int a : one)
        for (const int b : other) {
            const Segment way{network.scene->terminals[a].position,
                              network.scene->terminals[b].position};
            if (const double apart = distance(way.from, way.to); apart < least) {
                least = apart;
                nearest = way;
            }
        }
    constexpr int probes = 1000;
    for (int probe = 1; probe < probes; ++probe)
        if (!network.ground->onLand(between(nearest.from, nearest.to, 1.0 * probe / probes)))
            return true;
    return false;
}

std::string crossingAdvice() {
    return message(". To let links cross water, import with --water-cost ", usualWaterCost,
                   ", or add --set water_cost=", usualWaterCost);
}

} // namespace

std::string withoutAdvice(const Notice& notice) {
    return notice.text.substr(0, notice.text.rfind(crossingAdvice()));
}

Notice noticeOfGroups(const Network& network, std::vector<std::vector<int>> groups) {
    const Scene& scene = *network.scene;
    std::stable_sort(groups.begin(), groups.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    Notice notice{
        message("the terminals fall into ", groups.size(), " groups with no route between them: "),
        -1, true};
    for (std::size_t i = 0; i < std::min(groups.size(), mostGroupsNamed); ++i) {
        notice.text += message(i > 0 ? "; " : "", membersText(groups[i], scene.terminals));
        if (i > 0 && !scene.hasGraph() && scene.waterCost == 0 && !notice.wantsCrossings)
            notice.wantsCrossings = waterParts(groups.front(), groups[i], network);
    }
    if (groups.size() > mostGroupsNamed)
        notice.text += message("; and ", groups.size() - mostGroupsNamed, " more");
    if (notice.wantsCrossings)
        notice.text += crossingAdvice();
    return notice;
}

} // namespace physarum
