#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace physarum {

/// The range from which start capacities are drawn. Equal ends give a uniform start.
struct InitialCapacity {
    double low = 0.5;
    double high = 0.5;
    bool operator==(const InitialCapacity&) const = default;
};

/// The differential equation that capacities follow. A dynamics ignores the parameters of others.
struct Model {
    /// two-norm, reactive, squared, power, saturating, mirror, one-norm, beta, flux-power or
    /// flux-saturating.
    std::string dynamics = "two-norm";
    double beta = 1;
    double reactivity = 1;
    double mu = 1;
    double alpha = 1;
    /// The time step of a simulation.
    double dt = 0.1;
    /// How many commodities are drawn for each step; 0 takes them all.
    int sample = 0;
    /// The strength of multiplicative noise, per square root of time.
    double noise = 0;
    std::uint64_t seed = 1;
    /// Half the median amount when unset.
    std::optional<InitialCapacity> initial;
    bool operator==(const Model&) const = default;
};

/// A caller's own g in dx/dt = x (g(z) - 1): increasing, not negative, and 1 at z = 1.
/// It is called from the thread that calls the library.
using Response = std::function<double(int edge, double slope)>;

/// Throws an Error that names the parameter, its value and its rule.
void validate(const Model& model);

} // namespace physarum
