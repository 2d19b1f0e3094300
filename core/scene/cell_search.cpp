#include "scene/cell_search.h"

#include "base/cancel.h"

#include <queue>

namespace physarum {
namespace {

/// Far below any difference that matters. Of the many equal paths over even ground, it picks one
/// that keeps near the straight line, and the same one in every search.
double tieBreak(int cell, int other) {
    std::uint64_t bits = static_cast<std::uint64_t>(cell + other) * 0x9e3779b97f4a7c15ULL;
    bits = (bits ^ (bits >> 31U)) * 0xbf58476d1ce4e5b9ULL;
    return 1 + 1e-14 * static_cast<double>(bits >> 44U);
}

} // namespace

CellSearch::CellSearch(const CellGraph& graph, std::stop_token stop)
    : graph_(graph), stop_(std::move(stop)), visits_(graph.grid().size()) {}

template <class Estimate>
void CellSearch::search(std::span<const Source> sources, std::span<const int> goals,
                        Estimate estimate) {
    for (const int cell : touched_)
        visits_[cell] = {};
    touched_.assign(goals.begin(), goals.end());
    int goalsLeft = 0;
    for (const int cell : goals)
        goalsLeft += std::exchange(visits_[cell].goal, true) ? 0 : 1;

    using Entry = std::pair<double, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto reach = [&](int cell, double cost, int label, int back) {
        Visit& visit = visits_[cell];
        if (cost >= visit.cost)
            return;
        if (visit.cost == Box::far)
            touched_.push_back(cell);
        visit.cost = cost;
        visit.label = label;
        visit.back = static_cast<std::int8_t>(back);
        queue.emplace(cost + estimate(cell), cell);
    };
    for (const Source& source : sources)
        reach(source.cell, source.cost, source.label, -1);
    for (unsigned turn = 0; !queue.empty(); ++turn) {
        if (turn % 4096 == 0)
            throwIfCancelled(stop_);
        const int cell = queue.top().second;
        queue.pop();
        Visit& visit = visits_[cell];
        if (std::exchange(visit.settled, true))
            continue;
        if (visit.goal && --goalsLeft == 0)
            return;
        for (int direction = 0; direction < CellGraph::directions; ++direction)
            if (const int next = graph_.neighbour(cell, direction); !visits_[next].settled)
                reach(next, visit.cost + graph_.stepCost(cell, direction) * tieBreak(cell, next),
                      visit.label, CellGraph::opposite(direction));
    }
}

void CellSearch::spread(std::span<const Source> sources, std::span<const int> goals) {
    search(sources, goals, [](int) { return 0.0; });
}

Polyline CellSearch::cheapestPath(Point from, Point to) {
    const Grid& grid = graph_.grid();
    std::vector<Source> sources;
    for (const CellGraph::Access& access : graph_.accessFrom(to))
        sources.push_back({access.cell, access.cost});
    const std::vector<CellGraph::Access> starts = graph_.accessFrom(from);
    std::vector<int> goals;
    goals.reserve(starts.size());
    for (const CellGraph::Access& access : starts)
        goals.push_back(access.cell);
    if (goals.empty())
        return {};
    search(sources, goals,
           [&](int cell) { return graph_.lowestFactor() * distance(grid.centreOf(cell), from); });

    std::pair best{Box::far, -1};
    for (const CellGraph::Access& access : starts)
        best = std::min(best, {costAt(access.cell) + access.cost, access.cell});
    if (best.second < 0)
        return {};
    Polyline path{from};
    const auto add = [&](Point point) {
        if (distance(point, path.back()) > 1e-9 * grid.cell.x)
            path.push_back(point);
    };
    int cell = best.second;
    for (int heading = -1; wayBack(cell) >= 0; cell = graph_.neighbour(cell, heading))
        if (std::exchange(heading, wayBack(cell)) != wayBack(cell))
            add(grid.centreOf(cell));
    if (distance(grid.centreOf(cell), to) > 1e-9 * grid.cell.x)
        add(grid.centreOf(cell));
    path.push_back(to);
    return path;
}

} // namespace physarum
