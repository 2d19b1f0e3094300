#pragma once

#include "flow/dynamics.h"
#include "flow/field.h"
#include "linalg/thread_pool.h"
#include "physarum/state.h"

#include <memory>
#include <span>
#include <vector>

namespace physarum {

/// A field under a model, at one set of capacities. Simulating and solving both move these.
class System {
public:
    /// Each validates its input.
    System(const Problem& problem, const Model& model, int threads);
    System(const MatrixProblem& problem, const Model& model);

    /// Sets the capacities to `given`, or to the model's start if that is empty, and evaluates.
    void start(std::span<const double> given);
    /// Brings all else up to date with `state.capacities`.
    void evaluate();

    int edgeCount() const { return static_cast<int>(field_->costs().size()); }
    const Model& model() const { return model_; }
    const Dynamics& dynamics() const { return dynamics_; }
    Limit limit() const { return limit_; }
    Field& field() { return *field_; }
    linalg::ThreadPool& pool() { return pool_; }
    const std::vector<double>& slopes() const { return slopes_; }
    /// For each edge, the capacity at which it would rest with its present flow.
    const std::vector<double>& restingCapacities() const {
        return dynamics_.restingCapacity && limit_ != Limit::Optimum ? resting_ : state.flows;
    }

    EdgeParameters parametersOf(int edge) const;
    double restingCapacity(double flow) const;
    /// The capacity that follows `current`: a closed edge stays closed, and any other in range.
    double bounded(double next, double current) const {
        return current == 0 ? 0 : std::min(std::max(next, floor_), ceiling);
    }
    double floor() const { return floor_; }

    State state;

private:
    static constexpr double ceiling = 1e250;
    void adopt(std::unique_ptr<Field> field);

    Model model_;
    const Dynamics& dynamics_;
    std::vector<EdgeSettings> settings_;
    linalg::ThreadPool pool_;
    std::unique_ptr<Field> field_;
    Limit limit_ = Limit::None;
    InitialCapacity initial_;
    double floor_ = 0;
    std::vector<double> slopes_;
    std::vector<double> resting_;
};

} // namespace physarum
