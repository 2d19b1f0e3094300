#include "plan/space/balls.h"

#include <algorithm>
#include <limits>
#include <queue>
#include <utility>

namespace physarum {

Balls::Balls(int nodeCount, std::vector<Edge> edges)
    : edges_(std::move(edges)), incidence_(nodeCount, edges_), kept_(nodeCount), asked_(nodeCount) {
}

std::shared_ptr<const Balls::Ball> Balls::around(int centre, std::size_t size,
                                                 double radius) const {
    constexpr std::size_t mostEntriesKept = 700'000;
    {
        const std::lock_guard lock(mutex_);
        asked_[centre] = true;
        if (const auto& ball = kept_[centre];
            ball && (ball->whole ||
                     (ball->entries.size() >= size && ball->entries.back().distance > radius)))
            return ball;
    }
    auto ball = std::make_shared<const Ball>(
        grown(centre, std::max<std::size_t>(3 * size, 48), 1.1 * radius));
    const std::lock_guard lock(mutex_);
    if (entriesKept_ > mostEntriesKept + 16 * kept_.size()) {
        // Forgets those that were not asked for since the last time, as the clock algorithm does.
        for (std::size_t node = 0; node < kept_.size(); ++node) {
            if (kept_[node] && !asked_[node])
                entriesKept_ -= std::exchange(kept_[node], nullptr)->entries.size();
            asked_[node] = false;
        }
    }
    entriesKept_ += ball->entries.size() - (kept_[centre] ? kept_[centre]->entries.size() : 0);
    return kept_[centre] = std::move(ball);
}

/// Dijkstra's search. Ties go to the lower node, so a smaller ball is the start of a larger one.
Balls::Ball Balls::grown(int centre, std::size_t size, double radius) const {
    constexpr Entry unseen{.distance = std::numeric_limits<double>::infinity()};
    thread_local std::vector<Entry> scratch;
    std::vector<Entry>& labels = scratch;
    labels.resize(std::max(labels.size(), kept_.size()), unseen);
    using Item = std::pair<double, int>;
    std::priority_queue<Item, std::vector<Item>, std::greater<>> queue;
    std::vector<int> touched{centre};
    labels[centre] = {centre, -1, 0};
    queue.emplace(0, centre);
    Ball ball;
    ball.entries.reserve(std::min(size, kept_.size()));
    while (!queue.empty() &&
           (ball.entries.size() < size || ball.entries.back().distance <= radius)) {
        const auto [distance, node] = queue.top();
        queue.pop();
        if (distance > labels[node].distance)
            continue;
        ball.entries.push_back(labels[node]);
        for (const auto [next, edge] : incidence_.at(node))
            if (const double farther = distance + edges_[edge].cost;
                farther < labels[next].distance) {
                if (labels[next].distance == unseen.distance)
                    touched.push_back(next);
                labels[next] = {next, edge, farther};
                queue.emplace(farther, next);
            }
    }
    ball.whole = queue.empty();
    ball.entries.shrink_to_fit();
    for (const int node : touched)
        labels[node] = unseen;
    return ball;
}

std::vector<int> Balls::wayBack(const Ball& ball, std::size_t entry) const {
    std::vector<int> way;
    for (int node = ball.entries[entry].node; entry > 0; --entry)
        if (const Entry& step = ball.entries[entry]; step.node == node) {
            way.push_back(step.edge);
            node = edges_[step.edge].from + edges_[step.edge].to - node;
        }
    return way;
}

} // namespace physarum
