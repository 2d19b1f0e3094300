#include "analysis/routing.h"
#include "base/random.h"
#include "flow/compression.h"
#include "plan/search/loads.h"

namespace physarum {
namespace {

/// A row of numbers for each node, strand or loop, with one for each commodity.
class Rows {
public:
    /// Rows are padded to a multiple of this, so that loops over them are vectorised.
    static constexpr int lanes = 4;

    void reset(int rows, int width) {
        width_ = (width + lanes - 1) / lanes * lanes;
        values_.assign(static_cast<std::size_t>(rows) * width_, 0);
    }
    int width() const { return width_; }
    double* operator[](int row) { return &values_[static_cast<std::size_t>(row) * width_]; }
    const double* operator[](int row) const {
        return &values_[static_cast<std::size_t>(row) * width_];
    }

    void add(int row, double factor, const double* other) {
        double* own = (*this)[row];
        for (int i = 0; i < width_; i += lanes) {
            const double a = own[i] + factor * other[i];
            const double b = own[i + 1] + factor * other[i + 1];
            const double c = own[i + 2] + factor * other[i + 2];
            const double d = own[i + 3] + factor * other[i + 3];
            own[i] = a;
            own[i + 1] = b;
            own[i + 2] = c;
            own[i + 3] = d;
        }
    }
    void scale(int row, double factor) {
        for (double& value : std::span((*this)[row], width_))
            value *= factor;
    }
    double dot(int row, const double* other) const {
        const double* own = (*this)[row];
        double sums[lanes] = {};
        for (int i = 0; i < width_; i += lanes)
            for (int lane = 0; lane < lanes; ++lane)
                sums[lane] += own[i + lane] * other[i + lane];
        return (sums[0] + sums[2]) + (sums[1] + sums[3]);
    }
    double squaredNorm(int row) const { return dot(row, (*this)[row]); }

private:
    int width_ = 0;
    std::vector<double> values_;
};

/// What each site feeds in.
struct Supplies {
    Rows rows;
    int rank = 0;
    /// The least and the greatest norm of a site that has any.
    double weakest = unreachable;
    double strongest = 0;

    void measure(int sites) {
        for (int site = 0; site < sites; ++site)
            if (const double norm = std::sqrt(rows.squaredNorm(site)); norm > 0) {
                weakest = std::min(weakest, norm);
                strongest = std::max(strongest, norm);
            }
        if (strongest == 0)
            weakest = strongest = 1;
    }
};

/// The same inner products in no more columns than rows, by Gram-Schmidt.
Supplies narrowed(const Rows& rows, int count) {
    Rows basis;
    basis.reset(count + 1, rows.width());
    Supplies supplies;
    for (int row = 0; row < count; ++row) {
        const int next = supplies.rank;
        basis.add(next, 1, rows[row]);
        for (int pass = 0; pass < 2; ++pass)
            for (int other = 0; other < next; ++other)
                basis.add(next, -basis.dot(next, basis[other]), basis[other]);
        const double rest = basis.squaredNorm(next);
        const bool isNew = rest > 1e-16 * rows.squaredNorm(row);
        basis.scale(next, isNew ? 1 / std::sqrt(rest) : 0);
        supplies.rank += isNew ? 1 : 0;
    }
    supplies.rows.reset(count, std::max(supplies.rank, 1));
    for (int row = 0; row < count; ++row)
        for (int column = 0; column < supplies.rank; ++column)
            supplies.rows[row][column] = rows.dot(row, basis[column]);
    supplies.measure(count);
    return supplies;
}

/// Loop analysis: flows on a spanning tree, and then a current around each loop that it leaves
/// open. A plan has few loops, and the flows balance however far the resistances lie apart.
class ElectricalLoads : public Loads {
public:
    ElectricalLoads(std::vector<int> groups, Supplies supplies, double exponent)
        : Loads(std::move(groups)), supplies_(std::make_shared<Supplies>(std::move(supplies))),
          exponent_(exponent) {}
    std::unique_ptr<Loads> clone() const override {
        return std::make_unique<ElectricalLoads>(*this);
    }

    double weigh(Sketch& sketch) override {
        if (!findTree(sketch))
            return unreachable;
        flowOnTree(sketch);
        if (!chords_.empty()) {
            findLoops(sketch);
            addLoopCurrents();
        }
        double sum = 0;
        for (int s = 0; s < sketch.strandCount(); ++s) {
            Strand& strand = sketch.strands[s];
            if (const double flow = std::max(std::sqrt(flows_.squaredNorm(s)), leastFlow());
                flow != strand.flow) {
                strand.flow = flow;
                strand.rates = ratesAt(flow);
            }
            sum += strand.rates.perCost * strand.course.cost;
        }
        markDyingChords(sketch);
        return sum;
    }

    Rates ratesAt(double flow) const override {
        return {std::pow(std::max(flow, leastFlow()), exponent_)};
    }

    double bundled(const Sketch& sketch, int node, int a, int b) const override {
        const Strand& first = sketch.strands[a];
        const Strand& second = sketch.strands[b];
        const double sign = (first.from == node) == (second.from == node) ? 1 : -1;
        const double squared = first.flow * first.flow + second.flow * second.flow +
                               2 * sign * flows_.dot(a, flows_[b]);
        return std::max(std::sqrt(std::max(squared, 0.0)), leastFlow());
    }

    std::vector<std::unique_ptr<Loads>> inside(const Sketch&, std::span<Window> windows) override {
        std::vector<std::unique_ptr<Loads>> loads;
        for (const Window& window : windows) {
            Rows fed;
            fed.reset(window.sketch.nodeCount(), flows_.width());
            for (int s = 0; s < window.sketch.strandCount(); ++s) {
                fed.add(window.sketch.strands[s].from, 1, flows_[window.strands[s]]);
                fed.add(window.sketch.strands[s].to, -1, flows_[window.strands[s]]);
            }
            loads.push_back(std::make_unique<ElectricalLoads>(
                groupsOf(window.sketch), narrowed(fed, window.sketch.siteCount), exponent_));
        }
        return loads;
    }

    /// The cost is concave in the flow, so a single commodity is best on a tree.
    bool wantsLoops() const override { return supplies_->rank > 1; }
    double work(const Sketch& sketch) const override {
        const double loops = std::max(sketch.strandCount() - sketch.nodeCount(), 0);
        const double width = supplies_->rows.width();
        return sketch.strandCount() * (0.2 + 0.012 * width) +
               0.004 * loops * loops * (width + loops / 2);
    }

private:
    /// A strand on a loop, or a loop through a strand.
    struct Turn {
        int index = 0;
        double sign = 1;
    };

    double leastFlow() const { return 1e-6 * supplies_->weakest; }

    /// Of least resistance, so that a dying strand lies on no loop but its own.
    bool findTree(const Sketch& sketch) {
        resistances_.clear();
        order_.clear();
        for (const Strand& strand : sketch.strands) {
            const double flow = std::max(strand.flow, leastFlow());
            resistances_.push_back(strand.course.cost * strand.rates.perCost / (flow * flow));
            order_.emplace_back(resistances_.back(), static_cast<int>(order_.size()));
        }
        if (sketch.strandCount() < sketch.nodeCount() && !spanInOrder(sketch))
            return false;
        if (sketch.strandCount() >= sketch.nodeCount() || !chords_.empty()) {
            std::sort(order_.begin(), order_.end());
            return spanInOrder(sketch);
        }
        return true;
    }

    bool spanInOrder(const Sketch& sketch) {
        DisjointSets parts(sketch.nodeCount());
        chords_.clear();
        degrees_.assign(sketch.nodeCount(), 0);
        parents_.assign(sketch.nodeCount(), 0);
        for (const auto& [resistance, s] : order_) {
            const Strand& strand = sketch.strands[s];
            if (!parts.join(strand.from, strand.to)) {
                chords_.push_back(s);
                continue;
            }
            for (const int end : {strand.from, strand.to}) {
                ++degrees_[end];
                parents_[end] ^= s;
            }
        }
        return connects(parts);
    }

    /// Peels off leaves. What is left of a leaf's exclusive-or of strands is the one to its parent.
    void flowOnTree(const Sketch& sketch) {
        const int width = supplies_->rows.width();
        flows_.reset(sketch.strandCount(), width);
        gathered_.reset(sketch.nodeCount(), width);
        std::copy_n(supplies_->rows[0], sketch.siteCount * width, gathered_[0]);
        peeledAt_.assign(sketch.nodeCount(), sketch.nodeCount());
        int peeled = 0;
        for (int start = 0; start < sketch.nodeCount(); ++start)
            for (int node = start; degrees_[node] == 1;) {
                const int s = parents_[node];
                const int parent = sketch.strands[s].otherEnd(node);
                flows_.add(s, sketch.strands[s].from == node ? 1 : -1, gathered_[node]);
                gathered_.add(parent, 1, gathered_[node]);
                peeledAt_[node] = peeled++;
                degrees_[node] = 0;
                --degrees_[parent];
                parents_[parent] ^= s;
                node = parent;
            }
    }

    void findLoops(const Sketch& sketch) {
        turns_.clear();
        loopStarts_.assign(1, 0);
        for (const int chord : chords_) {
            turns_.push_back({chord, 1});
            for (int back = sketch.strands[chord].from, ahead = sketch.strands[chord].to;
                 back != ahead;) {
                const bool isAhead = peeledAt_[ahead] < peeledAt_[back];
                int& node = isAhead ? ahead : back;
                const Strand& strand = sketch.strands[parents_[node]];
                turns_.push_back({parents_[node], (strand.from == node) == isAhead ? 1.0 : -1.0});
                node = strand.otherEnd(node);
            }
            loopStarts_.push_back(turns_.size());
        }
    }

    std::span<const Turn> loop(int index) const {
        return {turns_.data() + loopStarts_[index], turns_.data() + loopStarts_[index + 1]};
    }

    void addLoopCurrents() {
        const int count = static_cast<int>(chords_.size());
        matrix_.reset(count, count);
        currents_.reset(count, flows_.width());
        // For each strand, the loops so far that pass it, as a linked list.
        lastPassage_.assign(resistances_.size(), -1);
        passages_.clear();
        for (int i = 0; i < count; ++i)
            for (const auto [s, sign] : loop(i)) {
                currents_.add(i, -sign * resistances_[s], flows_[s]);
                passages_.push_back({{i, sign}, lastPassage_[s]});
                lastPassage_[s] = static_cast<int>(passages_.size()) - 1;
                for (int p = lastPassage_[s]; p >= 0; p = passages_[p].second)
                    matrix_[i][passages_[p].first.index] +=
                        sign * passages_[p].first.sign * resistances_[s];
            }
        solveByCholesky(count);
        for (int i = 0; i < count; ++i)
            for (const auto [s, sign] : loop(i))
                flows_.add(s, sign, currents_[i]);
    }

    /// The diagonal holds inverses, and 0 for a loop of existing links, which has no resistance.
    void solveByCholesky(int count) {
        for (int i = 0; i < count; ++i) {
            double* row = matrix_[i];
            for (int j = 0; j < i; ++j) {
                row[j] =
                    (row[j] - std::inner_product(row, row + j, matrix_[j], 0.0)) * matrix_[j][j];
                if (row[j] != 0)
                    currents_.add(i, -row[j], currents_[j]);
            }
            const double pivot = row[i] - std::inner_product(row, row + i, row, 0.0);
            row[i] = pivot > 1e-14 * row[i] ? 1 / std::sqrt(pivot) : 0;
            currents_.scale(i, row[i]);
        }
        for (int i = count - 1; i >= 0; --i) {
            currents_.scale(i, matrix_[i][i]);
            for (int j = 0; j < i; ++j)
                if (matrix_[i][j] != 0)
                    currents_.add(j, -matrix_[i][j], currents_[i]);
        }
    }

    void markDyingChords(Sketch& sketch) const {
        constexpr double dyingShare = 0.02;
        for (int i = 0; i < std::ssize(chords_); ++i) {
            double least = unreachable;
            for (const Turn& turn : loop(i).subspan(1))
                least = std::min(least, sketch.strands[turn.index].flow);
            Strand& chord = sketch.strands[chords_[i]];
            chord.idle =
                chord.isFree() && chord.flow < dyingShare * std::max(least, supplies_->weakest);
        }
    }

    std::shared_ptr<const Supplies> supplies_;
    double exponent_;
    /// Of each strand, from its `from` to its `to`.
    Rows flows_;

    Rows gathered_;
    Rows matrix_;
    Rows currents_;
    std::vector<double> resistances_;
    std::vector<std::pair<double, int>> order_;
    std::vector<int> chords_;
    std::vector<int> degrees_;
    std::vector<int> parents_;
    std::vector<int> peeledAt_;
    std::vector<Turn> turns_;
    std::vector<std::size_t> loopStarts_;
    std::vector<int> lastPassage_;
    std::vector<std::pair<Turn, int>> passages_;
};

} // namespace

std::unique_ptr<Loads> electricalLoads(const Problem& problem, const Trips& trips,
                                       double exponent) {
    constexpr int mostColumns = 128;
    constexpr int sketchColumns = 64;
    const int sites = static_cast<int>(trips.sites.size());
    std::vector<int> siteAt(problem.nodeCount);
    for (int site = 0; site < sites; ++site)
        siteAt[trips.sites[site]] = site;

    Supplies supplies;
    if (sites <= mostColumns ||
        problem.demands.size() + problem.commodities.size() <= mostColumns) {
        const std::vector<Commodity> columns = compress(problem.demands, problem.commodities);
        supplies.rank = static_cast<int>(columns.size());
        supplies.rows.reset(sites, supplies.rank);
        for (int column = 0; column < supplies.rank; ++column)
            for (const auto [node, amount] : columns[column])
                supplies.rows[siteAt[node]][column] += amount;
    } else {
        // Sums of all commodities with random signs keep the norms (Johnson-Lindenstrauss).
        supplies.rank = sketchColumns;
        supplies.rows.reset(sites, sketchColumns);
        std::uint64_t count = 0;
        const auto add = [&](std::span<const Supply> commodity) {
            const std::uint64_t bits = Draw(count++).bits();
            double signs[sketchColumns];
            for (unsigned column = 0; column < sketchColumns; ++column)
                signs[column] = static_cast<double>(bits >> column & 1U) * 2 - 1;
            for (const auto [node, amount] : commodity)
                supplies.rows.add(siteAt[node], amount / std::sqrt(sketchColumns), signs);
        };
        for (const auto [from, to, amount] : problem.demands)
            add({{Supply{from, amount}, Supply{to, -amount}}});
        std::for_each(problem.commodities.begin(), problem.commodities.end(), add);
    }
    supplies.measure(sites);
    return std::make_unique<ElectricalLoads>(groupsOf(trips), std::move(supplies), exponent);
}

} // namespace physarum
