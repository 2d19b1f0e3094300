#include "flow/graph_field.h"

#include "flow/random.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace physarum {
namespace {

using linalg::Block;

constexpr int blockColumns = 40;
/// Potentials are held all at once only up to this many doubles (400 MB).
constexpr std::size_t potentialBudget = 50'000'000;

} // namespace

GraphField::GraphField(const Problem& problem, linalg::ThreadPool& pool)
    : pool_(pool), nodeCount_(problem.nodeCount), demands_(problem.demands),
      commodities_(problem.commodities),
      factor_(problem.nodeCount, problem.edges, problem.positions, pool),
      conductances_(problem.edges.size()) {
    costs_.reserve(problem.edges.size());
    for (const Edge& edge : problem.edges)
        costs_.push_back(edge.cost);
    costUnit_ = *std::max_element(costs_.begin(), costs_.end());
    inverseCosts_.reserve(costs_.size());
    for (const double cost : costs_)
        inverseCosts_.push_back(costUnit_ / cost);

    std::vector<double> busiest(nodeCount_);
    const auto note = [&](int node, double amount) {
        busiest[node] = std::max(busiest[node], std::abs(amount));
    };
    for (const Demand& demand : demands_) {
        amounts_.push_back(demand.amount);
        note(demand.from, demand.amount);
        note(demand.to, demand.amount);
    }
    for (const Commodity& commodity : commodities_) {
        double& amount = amounts_.emplace_back();
        for (const Supply& supply : commodity) {
            amount += std::abs(supply.amount) / 2;
            note(supply.node, supply.amount);
        }
    }
    finestFlow_ = amountUnit_ = *std::max_element(amounts_.begin(), amounts_.end());
    for (const double amount : busiest)
        if (amount > 0)
            finestFlow_ = std::min(finestFlow_, amount);
    for (Demand& demand : demands_)
        demand.amount /= amountUnit_;
    for (Commodity& commodity : commodities_)
        for (Supply& supply : commodity)
            supply.amount /= amountUnit_;
}

void GraphField::setCapacities(std::span<const double> capacities) {
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (std::size_t e = 0; e < capacities.size(); ++e)
        largest = largest < capacities[e] ? capacities[e] : largest;
    capacityUnit_ = largest;
    pool_.runSlices(static_cast<int>(capacities.size()),
                    [&, scale = 1 / largest](int begin, int end) {
                        for (int e = begin; e < end; ++e)
                            conductances_[e] = capacities[e] * scale * inverseCosts_[e];
                    });
    factor_.factorize(conductances_);
}

GraphField::Load GraphField::loadOf(std::span<const Demand> demands,
                                    std::span<const Commodity> commodities, Norm norm) const {
    if (norm == Norm::Two)
        return {compress(demands, commodities), {}};
    TerminalBasis basis = terminalBasis(demands, commodities);
    if (basis.columns.size() < basis.sums.size() &&
        factor_.blockSize(static_cast<int>(basis.columns.size())) <= potentialBudget)
        return {std::move(basis.columns), std::move(basis.sums)};
    Load load{{commodities.begin(), commodities.end()}, {}};
    for (const Demand& demand : demands)
        load.columns.push_back({{demand.from, demand.amount}, {demand.to, -demand.amount}});
    return load;
}

const GraphField::Load& GraphField::fullLoad(Norm norm) {
    std::optional<Load>& load = norm == Norm::Two ? twoNormLoad_ : oneNormLoad_;
    if (!load)
        load = loadOf(demands_, commodities_, norm);
    return *load;
}

template <class Visit>
void GraphField::solveInBlocks(std::span<const Commodity> columns, bool atOnce, Visit visit) {
    const std::size_t width =
        atOnce ? columns.size() : std::min<std::size_t>(columns.size(), blockColumns);
    block_.reserve(factor_.blockSize(static_cast<int>(width)));
    for (std::size_t first = 0; first < columns.size(); first += width) {
        const auto some = columns.subspan(first, std::min(width, columns.size() - first));
        visit(some, factor_.solve(some, block_.data()));
    }
}

double GraphField::energyOf(std::span<const Commodity> columns, Block potentials) const {
    double energy = 0;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        // A cluster far from the ground has a large offset, which must not meet the rounding of B.
        const double offset = potentials.row(factor_.rank(columns[c].front().node))[c];
        for (const Supply& supply : columns[c])
            energy += supply.amount * (potentials.row(factor_.rank(supply.node))[c] - offset);
    }
    return energy;
}

void GraphField::addAbsoluteDrops(Block potentials, std::span<const Commodity> sums,
                                  std::span<double> totals) const {
    const auto ranks = factor_.edgeRanks();
    constexpr int batch = 16;
    // Tasks must not allocate, and each needs its batch's drops column by column.
    std::vector<double> scratch(static_cast<std::size_t>(pool_.threads()) * potentials.width *
                                batch);
    const int count = static_cast<int>(ranks.size());
    pool_.run(pool_.threads(), [&](int task) {
        double* drops = &scratch[static_cast<std::size_t>(task) * potentials.width * batch];
        for (int first = task * batch; first < count; first += pool_.threads() * batch) {
            const int size = std::min(batch, count - first);
            for (int e = 0; e < size; ++e)
                for (int c = 0; c < potentials.width; ++c)
                    drops[c * batch + e] = potentials.row(ranks[first + e].from)[c] -
                                           potentials.row(ranks[first + e].to)[c];
            std::array<double, batch> total{};
            for (int c = 0; sums.empty() && c < potentials.width; ++c)
                for (int e = 0; e < batch; ++e)
                    total[e] += std::abs(drops[c * batch + e]);
            for (const Commodity& sum : sums) {
                std::array<double, batch> drop{};
                for (const Supply& term : sum)
                    for (int e = 0; e < batch; ++e)
                        drop[e] += term.amount * drops[term.node * batch + e];
                for (int e = 0; e < batch; ++e)
                    total[e] += std::abs(drop[e]);
            }
            for (int e = 0; e < size; ++e)
                totals[first + e] += total[e];
        }
    });
}

double GraphField::measure(const Load& load, Norm norm, std::span<double> slopes) {
    std::fill(slopes.begin(), slopes.end(), 0.0);
    double energy = 0;
    solveInBlocks(load.columns, !load.sums.empty(), [&](auto columns, Block potentials) {
        energy += energyOf(columns, potentials);
        if (norm == Norm::Two)
            factor_.addSquaredDrops(potentials, slopes);
        else
            addAbsoluteDrops(potentials, load.sums, slopes);
    });
    pool_.runSlices(static_cast<int>(slopes.size()),
                    [&, unit = amountUnit_ / capacityUnit_](int begin, int end) {
                        for (int e = begin; e < end; ++e)
                            slopes[e] = (norm == Norm::Two ? std::sqrt(slopes[e]) : slopes[e]) *
                                        inverseCosts_[e] * unit;
                    });
    return energy * potentialUnit() * amountUnit_;
}

double GraphField::measure(Norm norm, std::span<double> slopes) {
    const double energy = measure(fullLoad(Norm::Two), Norm::Two, slopes);
    if (norm == Norm::One)
        measure(fullLoad(norm), norm, slopes);
    return energy;
}

void GraphField::measureSome(std::span<const int> commodities, Norm norm,
                             std::span<double> slopes) {
    std::vector<Demand> pairs;
    std::vector<Commodity> others;
    for (const int i : commodities) {
        if (i < std::ssize(demands_))
            pairs.push_back(demands_[i]);
        else
            others.push_back(commodities_[i - demands_.size()]);
    }
    measure(loadOf(pairs, others, norm), norm, slopes);
}

double GraphField::refineLowerBound(double) {
    const std::vector<Commodity>& columns = fullLoad(Norm::Two).columns;
    if (columns.size() > blockColumns)
        return 0;
    const int width = linalg::wholeTiles(static_cast<int>(columns.size()));
    if (mean_.size() == 0) {
        mean_.reserve(factor_.blockSize(width));
        std::fill_n(mean_.data(), mean_.size(), 0.0);
    }
    const double unit = amountUnit_ / capacityUnit_;
    pool_.runSlices(nodeCount_, [&](int begin, int end) {
        for (std::size_t i = static_cast<std::size_t>(begin) * width;
             i < static_cast<std::size_t>(end) * width; ++i)
            mean_.data()[i] = 0.9 * mean_.data()[i] + 0.1 * unit * block_.data()[i];
    });
    meanDrops_.assign(costs_.size(), 0.0);
    factor_.addSquaredDrops({mean_.data(), width}, meanDrops_);
    double steepest = 0;
    for (std::size_t e = 0; e < costs_.size(); ++e)
        if (conductances_[e] > 0)
            steepest = std::max(steepest, meanDrops_[e] * inverseCosts_[e] * inverseCosts_[e]);
    return energyOf(columns, {mean_.data(), width}) / std::sqrt(steepest) * costUnit_ * amountUnit_;
}

double GraphField::residual() {
    const auto ranks = factor_.edgeRanks();
    // A random mixture of the columns misses by as much as they do, at the price of one.
    Commodity mixture;
    double size = 0;
    const std::vector<Commodity>& columns = fullLoad(Norm::Two).columns;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        const double share = Draw(1, c).normal();
        for (const Supply& supply : columns[c]) {
            mixture.push_back({supply.node, supply.amount * share});
            size += std::abs(supply.amount * share);
        }
    }
    std::vector<double> missing(nodeCount_);
    for (const Supply& supply : mixture)
        missing[factor_.rank(supply.node)] += supply.amount;
    solveInBlocks({&mixture, 1}, true, [&](auto, Block potentials) {
        for (std::size_t e = 0; e < ranks.size(); ++e) {
            const double flow =
                conductances_[e] * (*potentials.row(ranks[e].from) - *potentials.row(ranks[e].to));
            missing[ranks[e].from] -= flow;
            missing[ranks[e].to] += flow;
        }
    });
    double total = 0;
    for (const double amount : missing)
        total += std::abs(amount);
    return total / size;
}

std::vector<double> GraphField::potentials(const Commodity& supplies) {
    std::vector<double> result(nodeCount_);
    solveInBlocks({&supplies, 1}, true, [&](auto, Block block) {
        for (int node = 0; node < nodeCount_; ++node)
            result[node] = *block.row(factor_.rank(node)) / capacityUnit_ * costUnit_;
    });
    return result;
}

} // namespace physarum
