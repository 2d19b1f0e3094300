#include "flow/system.h"

#include "flow/graph_field.h"
#include "flow/matrix_field.h"
#include "flow/random.h"
#include "flow/validation.h"

#include <algorithm>
#include <cmath>

namespace physarum {
namespace {

/// Threads cost more than they give on a graph with fewer edges than this.
constexpr std::size_t worthThreads = 2000;

double medianOfPositive(std::vector<double> values) {
    std::erase(values, 0.0);
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

struct Sums {
    double cost = 0;
    double lyapunovCost = 0;
    double objective = 0;
    double imbalance = 0;
    double steepest = 0;
};

} // namespace

System::System(const Problem& problem, const Model& model, int threads)
    : model_(model), dynamics_(dynamicsNamed(model.dynamics)), settings_(problem.edgeSettings),
      pool_(problem.edges.size() < worthThreads ? 1 : threads) {
    validate(model);
    validate(problem);
    adopt(std::make_unique<GraphField>(problem, pool_));
}

System::System(const MatrixProblem& problem, const Model& model)
    : model_(model), dynamics_(dynamicsNamed(model.dynamics)), settings_(problem.edgeSettings),
      pool_(1) {
    validate(model);
    validate(problem);
    adopt(std::make_unique<MatrixField>(problem));
}

void System::adopt(std::unique_ptr<Field> field) {
    field_ = std::move(field);
    const std::vector<double>& amounts = field_->amounts();
    const int commodities = static_cast<int>(amounts.size());
    if (model_.sample > commodities)
        fail("model.sample is ", model_.sample, ", but must be at most the number of demands, ",
             commodities);
    limit_ = limitOf(model_, settings_, commodities);
    const double half = medianOfPositive(amounts) / 2;
    initial_ = model_.initial.value_or(InitialCapacity{half, half});

    // Dead edges would underflow. The floor is far below the largest flow, and below the finest.
    const double top = std::clamp(
        restingCapacity(*std::max_element(amounts.begin(), amounts.end())), 1e-220, ceiling);
    floor_ = std::clamp(1e-6 * restingCapacity(field_->finestFlow()), 1e-40 * top,
                        field_->range() * top);
    floor_ = std::min(floor_, 1e-6 * initial_.low);
    slopes_.resize(edgeCount());
    state.flows.resize(edgeCount());
}

EdgeParameters System::parametersOf(int edge) const {
    if (settings_.empty())
        return {model_.beta, model_.reactivity, model_.mu, model_.alpha};
    const EdgeSettings& own = settings_[edge];
    return {model_.beta, own.reactivity.value_or(model_.reactivity), own.mu.value_or(model_.mu),
            own.alpha.value_or(model_.alpha)};
}

double System::restingCapacity(double flow) const {
    const EdgeParameters parameters{model_.beta, model_.reactivity, model_.mu, model_.alpha};
    return dynamics_.restingCapacity ? dynamics_.restingCapacity(flow, parameters) : flow;
}

void System::start(std::span<const double> given) {
    if (!given.empty() && std::ssize(given) != edgeCount())
        fail("start has ", given.size(), " capacities, but there are ", edgeCount(), " edges");
    std::vector<double> capacities(edgeCount());
    for (int e = 0; e < edgeCount(); ++e) {
        const std::optional<double> own = settings_.empty() ? std::nullopt : settings_[e].capacity;
        if (!given.empty() && !(given[e] >= 0 && given[e] <= ceiling))
            fail("start.", e, " is ", given[e], ", but must be a finite number, 0 or more");
        const double drawn =
            initial_.low + (initial_.high - initial_.low) * Draw(model_.seed, e).uniform();
        capacities[e] = bounded(given.empty() ? own.value_or(drawn) : given[e], own.value_or(1));
    }
    state.capacities = std::move(capacities);
    evaluate();
}

void System::evaluate() {
    field_->setCapacities(state.capacities);
    const double energy = field_->measure(dynamics_.norm, slopes_);

    const bool restsAtFlow = &restingCapacities() == &state.flows;
    const double beta = dynamics_.takes("beta") ? model_.beta : 1;
    resting_.resize(restsAtFlow ? 0 : edgeCount());
    std::vector<Sums> slices(linalg::ThreadPool::sliceCount(edgeCount()));
    pool_.runSlices(edgeCount(), [&](int begin, int end) {
        const double* c = field_->costs().data();
        const double* x = state.capacities.data();
        const double* z = slopes_.data();
        double* q = state.flows.data();
        double cost = 0;
        double objective = 0;
        double imbalance = 0;
        double steepest = 0;
#pragma omp simd reduction(+ : cost, objective, imbalance) reduction(max : steepest)
        for (int e = begin; e < end; ++e) {
            q[e] = x[e] * z[e];
            cost += c[e] * x[e];
            objective += c[e] * q[e];
            imbalance += c[e] * std::abs(q[e] - x[e]);
            const double slope = x[e] > 0 ? z[e] : 0;
            steepest = steepest < slope ? slope : steepest;
        }
        Sums sums{cost, cost, objective, imbalance, steepest};
        if (!restsAtFlow) {
            sums.imbalance = 0;
            for (int e = begin; e < end; ++e) {
                resting_[e] = bounded(dynamics_.restingCapacity(q[e], parametersOf(e)), x[e]);
                sums.imbalance += c[e] * std::abs(resting_[e] - x[e]);
            }
        }
        if (beta != 1) {
            sums.lyapunovCost = sums.objective = 0;
            for (int e = begin; e < end; ++e) {
                sums.lyapunovCost += c[e] * std::pow(x[e], 2 - beta) / (2 - beta);
                // q^Gamma is q^2 over the resting capacity, unless that was bounded.
                sums.objective +=
                    c[e] * (resting_[e] > floor_ ? q[e] / resting_[e] * q[e]
                                                 : std::pow(q[e], 2 * (2 - beta) / (3 - beta)));
            }
        }
        slices[begin / linalg::ThreadPool::sliceSize] = sums;
    });

    Sums total;
    for (const Sums& sums : slices) {
        total.cost += sums.cost;
        total.lyapunovCost += sums.lyapunovCost;
        total.objective += sums.objective;
        total.imbalance += sums.imbalance;
        total.steepest = std::max(total.steepest, sums.steepest);
    }
    if (!std::isfinite(energy + total.cost + total.objective + total.imbalance +
                       total.lyapunovCost))
        fail("costs, amounts and capacities lie too far apart to compute with; bring their units "
             "closer");
    Measures& measures = state.measures;
    measures.cost = total.cost;
    measures.energy = energy;
    measures.lyapunov = (total.lyapunovCost + energy) / 2;
    measures.objective = total.objective;
    measures.imbalance = total.imbalance / total.cost;
    if (limit_ == Limit::Optimum && total.steepest > 0)
        measures.lowerBound = std::max(measures.lowerBound.value_or(0), energy / total.steepest);
    // Rounding alone can put the bound a last digit above the objective.
    if (measures.lowerBound)
        measures.lowerBound = std::min(*measures.lowerBound, measures.objective);
}

} // namespace physarum
