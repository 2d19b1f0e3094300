#pragma once

#include "physarum/error.h"
#include "physarum/model.h"
#include "physarum/problem.h"
#include "physarum/state.h"

#include <memory>
#include <vector>

namespace physarum {

struct SimulationOptions {
    /// 0 takes one for each core.
    int threads = 0;
    /// Capacities to start from in place of the model's, one for each edge.
    std::vector<double> start;
    /// Takes the place of the model's dynamics when set.
    Response response;
};

/// Follows the dynamics in time by Euler steps. A step that would make a capacity negative or
/// raise the Lyapunov value is shortened. Constructors throw an Error for bad input.
class Simulation {
public:
    /// All it takes to go on from a moment exactly as the run did.
    struct Checkpoint {
        Measures measures;
        std::vector<double> capacities;
        /// The length of the step that led here, or 0.
        double lastStepLength = 0;
    };

    explicit Simulation(const Problem& problem, const Model& model = {},
                        const SimulationOptions& options = {});
    explicit Simulation(const MatrixProblem& problem, const Model& model = {},
                        const SimulationOptions& options = {});
    Simulation(Simulation&&) noexcept;
    Simulation& operator=(Simulation&&) noexcept;
    ~Simulation();

    void step();
    const State& state() const;
    /// How many of the steps taken were shorter than dt.
    int shortenedSteps() const;

    Checkpoint checkpoint() const;
    /// Goes on from a checkpoint of the same problem.
    void restore(const Checkpoint& checkpoint);

    /// Lets the network adapt after its problem has changed: lifts dead edges a little and lets
    /// those grow that now offer a shortcut. This is a jump, which costs 10 to 45 steps and takes
    /// no time on the clock. A network that is still thinning from its start is only lifted.
    void revive();

private:
    class Run;
    std::unique_ptr<Run> run_;
};

} // namespace physarum
