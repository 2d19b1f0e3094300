#include "physarum/simulation.h"

#include "flow/message.h"
#include "flow/random.h"
#include "flow/system.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace physarum {
namespace {

enum Stream { SampleStream = 1, NoiseStream };

/// A caller's response belongs to the two-norm's family, whatever the model names.
Model modelFor(Model model, const SimulationOptions& options) {
    if (options.response)
        model.dynamics = "two-norm";
    return model;
}

} // namespace

class Simulation::Run {
public:
    template <class... Input>
    explicit Run(const SimulationOptions& options, const Input&... input)
        : system(input...), response_(options.response) {
        for (int e = 0; response_ && e < system.edgeCount(); ++e)
            if (const double atOne = response_(e, 1); !(std::abs(atOne - 1) < 1e-9))
                fail("the response of edge ", e, " is ", atOne, " at slope 1, but must be 1 there");
        system.start(options.start);
    }

    void step() {
        const Model& model = system.model();
        findRates();
        const auto [slowest, fastest] = std::minmax_element(rates_.begin(), rates_.end());
        // After a shortened step the next one grows back gradually, which saves failed tries.
        double length = lastStepLength > 0 ? std::min(model.dt, 2 * lastStepLength) : model.dt;
        if (length * -*slowest > 1)
            length = 0.9 / -*slowest;

        const Measures before = system.state.measures;
        previous_.swap(system.state.capacities);
        const bool mustDescend = system.dynamics().descends && system.limit() != Limit::None;
        for (int attempt = 0;; ++attempt) {
            advance(length);
            system.evaluate();
            constexpr int mostAttempts = 60;
            if (!mustDescend || system.state.measures.lyapunov <= before.lyapunov * (1 + 1e-13) ||
                attempt == mostAttempts)
                break;
            length = std::min(length / 2, 8 / std::max(*fastest, -*slowest));
        }
        lastStepLength = length;
        shortenedSteps += length < model.dt ? 1 : 0;
        system.state.measures.step = before.step + 1;
        system.state.measures.time = before.time + length;
    }

    void revive() {
        // Above beta 1 a thin edge shrinks whatever it offers. So first come a few steps in which
        // capacity is in proportion to flow, and every shortcut grows.
        const bool deadStayDead = system.dynamics().restingCapacity &&
                                  system.limit() != Limit::Optimum &&
                                  system.limit() != Limit::Unique;
        const int openSteps = deadStayDead ? 6 : 0;
        const int ownSteps = deadStayDead ? 5 : 3;
        const double finestFlow = system.field().finestFlow();
        const double finest = system.restingCapacity(finestFlow);
        std::vector<double>& x = system.state.capacities;
        for (double& capacity : x)
            capacity =
                system.bounded(std::max(capacity, finest * (deadStayDead ? 5e-3 : 1e-3)), capacity);
        system.evaluate();
        for (int round = 0; round < openSteps + ownSteps; ++round) {
            for (int e = 0; e < system.edgeCount(); ++e)
                x[e] =
                    system.bounded(round < openSteps ? system.state.flows[e] / finestFlow * finest
                                                     : system.restingCapacities()[e],
                                   x[e]);
            system.evaluate();
        }
    }

    System system;
    double lastStepLength = 0;
    int shortenedSteps = 0;

private:
    /// The slopes that drive this step: those of all commodities, or of a scaled sample.
    const std::vector<double>& drivingSlopes() {
        const Model& model = system.model();
        const int count = static_cast<int>(system.field().amounts().size());
        if (model.sample == 0 || model.sample == count)
            return system.slopes();
        std::vector<int> drawn(count);
        std::iota(drawn.begin(), drawn.end(), 0);
        for (int i = 0; i < model.sample; ++i)
            std::swap(drawn[i],
                      drawn[i + Draw(model.seed, SampleStream, system.state.measures.step, i)
                                    .below(count - i)]);
        drawn.resize(model.sample);
        sampledSlopes_.resize(system.edgeCount());
        system.field().measureSome(drawn, system.dynamics().norm, sampledSlopes_);
        const double scale =
            std::pow(static_cast<double>(count) / model.sample, system.dynamics().sampleExponent);
        for (double& slope : sampledSlopes_)
            slope *= scale;
        return sampledSlopes_;
    }

    void findRates() {
        constexpr double fastestRate = 1e200;
        const std::vector<double>& z = drivingSlopes();
        const std::vector<double>& x = system.state.capacities;
        rates_.assign(x.size(), 0.0);
        if (response_) {
            for (int e = 0; e < system.edgeCount(); ++e) {
                const double g = x[e] > 0 ? response_(e, z[e]) : 1;
                if (std::isnan(g) || g < -fastestRate)
                    fail("the response of edge ", e, " is ", g, " at slope ", z[e],
                         ", but must be a number");
                rates_[e] = std::min(g - 1, fastestRate);
            }
            return;
        }
        system.pool().runSlices(
            system.edgeCount(), [&, rate = system.dynamics().rate](int begin, int end) {
                for (int e = begin; e < end; ++e)
                    if (x[e] > 0)
                        rates_[e] = std::min(
                            rate(x[e], z[e], system.field().costs()[e], system.parametersOf(e)),
                            fastestRate);
            });
    }

    void advance(double length) {
        std::vector<double>& x = system.state.capacities;
        x.resize(previous_.size());
        const double spread = std::min(system.model().noise * std::sqrt(length), 10.0);
        system.pool().runSlices(system.edgeCount(), [&](int begin, int end) {
            for (int e = begin; e < end; ++e)
                x[e] = system.bounded(previous_[e] * (1 + length * rates_[e]), previous_[e]);
            // A log-normal factor with mean 1.
            for (int e = begin; spread > 0 && e < end; ++e) {
                const double normal =
                    Draw(system.model().seed, NoiseStream, system.state.measures.step, e).normal();
                x[e] = system.bounded(x[e] * std::exp(spread * (normal - spread / 2)), x[e]);
            }
        });
    }

    Response response_;
    std::vector<double> rates_;
    std::vector<double> previous_;
    std::vector<double> sampledSlopes_;
};

Simulation::Simulation(const Problem& problem, const Model& model, const SimulationOptions& options)
    : run_(std::make_unique<Run>(options, problem, modelFor(model, options), options.threads)) {}

Simulation::Simulation(const MatrixProblem& problem, const Model& model,
                       const SimulationOptions& options)
    : run_(std::make_unique<Run>(options, problem, modelFor(model, options))) {}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::step() {
    run_->step();
}

const State& Simulation::state() const {
    return run_->system.state;
}

int Simulation::shortenedSteps() const {
    return run_->shortenedSteps;
}

Simulation::Checkpoint Simulation::checkpoint() const {
    return {state().measures, state().capacities, run_->lastStepLength};
}

void Simulation::restore(const Checkpoint& checkpoint) {
    run_->system.state.measures = checkpoint.measures;
    run_->system.start(checkpoint.capacities);
    run_->lastStepLength = checkpoint.lastStepLength;
}

void Simulation::revive() {
    run_->revive();
}

} // namespace physarum
