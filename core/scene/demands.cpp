#include "scene/demands.h"

#include "base/cancel.h"
#include "base/incidence.h"
#include "flow/validation.h"
#include "scene/limits.h"

#include <array>

namespace physarum {
namespace {

/// For each terminal, those with which it is listed as a pair.
std::vector<std::vector<int>> listedPartners(const Scene& scene) {
    std::vector<std::vector<int>> partners(scene.terminals.size());
    for (const Demand& pair : *scene.demands.pairs) {
        partners[pair.from].push_back(pair.to);
        partners[pair.to].push_back(pair.from);
    }
    return partners;
}

/// Between terminals: as the crow flies, or by the cheapest route where some have no coordinates.
class Distances {
public:
    Distances(const Scene& scene, const std::stop_token& stop) {
        for (const Terminal& terminal : scene.terminals) {
            const auto position =
                scene.hasGraph() ? scene.graph->nodes[terminal.node].position : terminal.position;
            if (!position) {
                measureRoutes(scene, stop);
                return;
            }
            positions_.push_back(*position);
        }
    }

    /// For a < b.
    double operator()(int a, int b) const {
        return routes_.empty() ? distance(positions_[a], positions_[b]) : routes_[a][b - a - 1];
    }

private:
    void measureRoutes(const Scene& scene, const std::stop_token& stop) {
        std::vector<Edge> edges;
        for (const GraphEdge& edge : scene.graph->edges)
            edges.push_back({edge.from, edge.to, edge.cost});
        const Incidence graph(static_cast<int>(scene.graph->nodes.size()), edges);
        for (auto from = scene.terminals.begin(); from != scene.terminals.end(); ++from) {
            throwIfCancelled(stop);
            const auto costs = routeCosts(graph, edges, from->node);
            routes_.emplace_back();
            for (auto to = from + 1; to != scene.terminals.end(); ++to)
                routes_.back().push_back(costs[to->node]);
        }
    }

    std::vector<Point> positions_;
    std::vector<std::vector<double>> routes_;
};

bool givesPairs(DemandRule rule) {
    return rule != DemandRule::None && rule != DemandRule::Influence;
}

/// The pairs that `all-pairs`, `nearby` or `gravity` gives a demand.
class RulePairs {
public:
    RulePairs(const Scene& scene, const std::stop_token& stop)
        : scene_(scene), stop_(stop), listed_(listedPartners(scene)) {
        if (scene.demands.rule == DemandRule::AllPairs)
            return;
        distances_.emplace(scene, stop);
        if (scene.demands.rule != DemandRule::Nearby)
            return;
        for (int a = 0; a < count(); ++a)
            for (int b = a + 1; b < count(); ++b)
                if (const double apart = (*distances_)(a, b); apart < Box::far)
                    largest_ = std::max(largest_, apart);
    }

    /// Visits each with its distance.
    template <class Visit>
    void forEach(Visit visit) const {
        std::vector<int> listedWith(count(), -1);
        for (int a = 0; a < count(); ++a) {
            throwIfCancelled(stop_);
            for (const int b : listed_[a])
                listedWith[b] = a;
            for (int b = a + 1; b < count(); ++b)
                if (const double apart = distanceOf(a, b);
                    listedWith[b] != a && admits(a, b, apart))
                    visit(a, b, apart);
        }
    }

    /// For a < b; 0 if the rule leaves the pair out.
    double amountBetween(int a, int b) const {
        const double apart = distanceOf(a, b);
        return admits(a, b, apart) ? amountAt(a, b, apart) : 0;
    }

    double amountAt(int a, int b, double apart) const {
        double amount = scene_.terminals[a].weight * scene_.terminals[b].weight;
        // Terminals at one spot need no route, and those with no route need their weights shown.
        if (scene_.demands.rule == DemandRule::Gravity && apart > 0 && apart < Box::far)
            amount /= std::pow(apart, scene_.demands.exponent);
        return std::clamp(amount, 1e-100, 1e100);
    }

    /// A `within` at which `nearby` gives no more than this many pairs; 0 if there is none.
    double withinFor(long long room) const {
        std::array<long long, 1001> counts{};
        forEach([&](int, int, double apart) {
            ++counts.at(apart > 0 ? std::lround(std::ceil(apart / largest_ * 1000)) : 0);
        });
        int fits = -1;
        while (fits < 1000 && (room -= counts.at(fits + 1)) >= 0)
            ++fits;
        return std::max(fits, 0) / 1000.0;
    }

private:
    int count() const { return static_cast<int>(scene_.terminals.size()); }
    double distanceOf(int a, int b) const { return distances_ ? (*distances_)(a, b) : 0; }

    bool admits(int a, int b, double apart) const {
        // A pair at exactly the limit is within it, however the product rounds.
        const bool near = scene_.demands.rule != DemandRule::Nearby ||
                          apart <= scene_.demands.within * largest_ * (1 + 1e-12);
        return near && scene_.terminals[a].weight > 0 && scene_.terminals[b].weight > 0;
    }

    const Scene& scene_;
    std::stop_token stop_;
    std::vector<std::vector<int>> listed_;
    std::optional<Distances> distances_;
    double largest_ = 0;
};

[[noreturn]] void refuse(Scene scene, long long count, long long room,
                         const std::stop_token& stop) {
    if (scene.demands.rule != DemandRule::Nearby)
        scene.demands.within = 1;
    scene.demands.rule = DemandRule::Nearby;
    const double within = RulePairs(scene, stop).withinFor(room);
    const double terminals = std::floor((1 + std::sqrt(1 + 8 * static_cast<double>(room))) / 2);
    fail("demands.rule gives ", groupedText(count), " demands, but the limit is ",
         groupedText(limits::demands), "; ", groupedText(std::llround(terminals)),
         " terminals would fit",
         within > 0 ? message(", and so would the rule \"nearby\" with demands.within at ", within)
                    : "");
}

std::vector<Demand> ruleDemands(const Scene& scene, const std::stop_token& stop) {
    const DemandSettings& settings = scene.demands;
    if (!givesPairs(settings.rule))
        return {};
    const RulePairs pairs(scene, stop);
    long long count = 0;
    pairs.forEach([&](int, int, double) { ++count; });
    const long long listed = std::ssize(*settings.commodities) +
                             std::count_if(settings.pairs->begin(), settings.pairs->end(),
                                           [](const Demand& pair) { return pair.amount > 0; });
    if (count + listed > limits::demands)
        refuse(scene, count + listed, limits::demands - listed, stop);

    std::vector<Demand> demands;
    demands.reserve(count + listed);
    pairs.forEach([&](int a, int b, double apart) {
        demands.push_back({a, b, pairs.amountAt(a, b, apart)});
    });
    return demands;
}

} // namespace

std::vector<Demand> pairDemands(const Scene& scene, const std::stop_token& stop) {
    std::vector<Demand> demands = ruleDemands(scene, stop);
    for (const Demand& pair : *scene.demands.pairs)
        if (pair.amount > 0)
            demands.push_back(pair);
    return demands;
}

double pairAmount(const Scene& scene, int from, int to) {
    const auto ends = std::minmax(from, to);
    std::optional<double> listed;
    for (const Demand& pair : *scene.demands.pairs)
        if (std::minmax(pair.from, pair.to) == ends)
            listed = listed.value_or(0) + pair.amount;
    if (listed || !givesPairs(scene.demands.rule))
        return listed.value_or(0);
    return RulePairs(scene, {}).amountBetween(ends.first, ends.second);
}

Influence::Influence(const Scene& scene)
    : terminals_(scene.terminals), listed_(listedPartners(scene)) {}

std::vector<Demand> Influence::sharesOf(int terminal) const {
    std::vector<Demand> shares;
    double others = 0;
    for (int other = 0; other < std::ssize(terminals_); ++other) {
        shares.push_back({terminal, other, other == terminal ? 0 : terminals_[other].weight});
        others += shares.back().amount;
    }
    for (const int other : listed_[terminal])
        shares[other].amount = 0;
    for (Demand& share : shares)
        share.amount *= others > 0 ? terminals_[terminal].weight / others : 0;
    std::erase_if(shares, [](const Demand& share) { return !isMagnitude(share.amount); });
    return shares;
}

} // namespace physarum
