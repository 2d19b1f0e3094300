#include "io/import/links.h"

namespace physarum::importing {

void Links::add(GraphEdge link) {
    if (link.from == link.to) {
        ++loops_;
        return;
    }
    const auto [low, high] = std::minmax(link.from, link.to);
    const auto key = static_cast<std::uint64_t>(low) << 32 | static_cast<std::uint64_t>(high);
    const auto [at, fresh] =
        seen_.emplace(key, Seen{static_cast<int>(edges_.size()), false, link.from});
    if (fresh) {
        edges_.push_back(std::move(link));
        return;
    }
    ++repeats_;
    at->second.bothWays |= link.from != at->second.firstFrom;
    if (GraphEdge& edge = edges_[at->second.edge]; link.cost < edge.cost)
        edge = std::move(link);
}

std::vector<GraphEdge> Links::finish(const std::string& fileName, bool directed, Journal& journal) {
    std::vector<double> costs;
    for (const GraphEdge& edge : edges_)
        if (edge.cost > 0)
            costs.push_back(edge.cost);
    if (edges_.empty())
        refuse(fileName, " holds no link between two different nodes");
    if (costs.empty())
        refuse(fileName, ": every cost is 0. Choose another with ", optionFor(Column::Cost));
    if (repeats_ > 0)
        journal.warn(fileName, ": merged ", counted(repeats_, "opposite or parallel link"),
                     " into others, at the lowest cost");
    if (loops_ > 0)
        journal.warn(fileName, ": dropped ", counted(loops_, "loop"));
    const auto oneWay = std::count_if(seen_.begin(), seen_.end(),
                                      [](const auto& entry) { return !entry.second.bothWays; });
    if (oneWay > 0 && (directed || 2 * oneWay < std::ssize(edges_)))
        journal.warn(fileName, ": ", counted(oneWay, "one-way link"),
                     " will carry flow both ways, since edges have no direction");
    if (const std::size_t zeros = edges_.size() - costs.size(); zeros > 0) {
        const double least = *std::min_element(costs.begin(), costs.end());
        const double floor = std::min(least, rounded(1e-6 * median(std::move(costs)), 1));
        for (GraphEdge& edge : edges_)
            edge.cost = std::max(edge.cost, floor);
        journal.warn(fileName, ": raised ", counted(zeros, "zero cost"), " to ", floor);
    }
    return std::move(edges_);
}

} // namespace physarum::importing
