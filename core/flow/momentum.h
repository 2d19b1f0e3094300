#pragma once

#include "flow/system.h"

#include <vector>

namespace physarum {

/// Moves capacities to a series of aims, and past each by a share of its ratio to the one before.
class Momentum {
public:
    explicit Momentum(System& system) : system_(system) {}

    /// Sets the capacities, and leaves it to the caller to evaluate them. A `barrier` above 0 keeps
    /// aims above twice that much.
    void move(const std::vector<double>& aims, double barrier = 0);
    int age() const { return age_; }
    /// For when the system has been moved by other means.
    void halt() { age_ = 0; }

private:
    System& system_;
    int age_ = 0;
    std::vector<double> previousAims_;
};

} // namespace physarum
