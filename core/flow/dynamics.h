#pragma once

#include "physarum/model.h"
#include "physarum/solve.h"

#include <span>
#include <string_view>
#include <vector>

namespace physarum {

enum class Norm { Two, One };

/// A number of the model. It lies above `low` and below `high`, or at an end that is allowed.
struct Parameter {
    const char* key;
    const char* label;
    double Model::*member;
    double low;
    double high;
    bool lowAllowed = false;
    bool highAllowed = true;
};

/// The model's parameters as they hold on one edge.
struct EdgeParameters {
    double beta;
    double reactivity;
    double mu;
    double alpha;
};

struct Dynamics {
    const char* name;
    const char* title;
    const char* formula;
    const char* explanation;
    std::vector<std::string_view> parameters;
    /// dx/dt over x, at capacity x and slope z on an edge of cost c.
    double (*rate)(double x, double z, double c, const EdgeParameters&);
    /// The capacity at which an edge with flow q is at rest. Null where that is q itself.
    double (*restingCapacity)(double q, const EdgeParameters&) = nullptr;
    Limit (*limit)(const Model&) = [](const Model&) { return Limit::Optimum; };
    Norm norm = Norm::Two;
    /// Whether the Lyapunov value falls along it.
    bool descends = true;
    /// A sample of s among k commodities is scaled by k/s to this power.
    double sampleExponent = 0.5;

    bool takes(std::string_view parameter) const;
};

/// Everything that the library, the files and the window know of each dynamics.
std::span<const Dynamics> allDynamics();
/// Throws an Error that lists the choices.
const Dynamics& dynamicsNamed(std::string_view name);

std::span<const Parameter> allParameters();
const Parameter& parameterNamed(std::string_view key);
/// Throws an Error that names `place`, the value and the rule.
void checkParameter(const Parameter& parameter, double value, std::string_view place);

/// What a run of this model on this problem tends to.
Limit limitOf(const Model& model, std::span<const EdgeSettings> settings, int commodityCount);

} // namespace physarum
