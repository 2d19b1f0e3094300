#pragma once

#include "physarum/problem.h"

#include <functional>
#include <string>
#include <vector>

namespace physarum::bench {

/// Takes an Euler step of the two-norm dynamics, with dt 0.1.
using Step = std::function<void(std::vector<double>& capacities)>;

/// By CHOLMOD's supernodal factorization, analysed once, on the compressed columns. Empty if
/// CHOLMOD is not installed. For a connected graph, which must outlive the step.
Step cholmodStep(const Problem& problem);

/// The version, and the BLAS that it runs on.
std::string describeCholmod();

} // namespace physarum::bench
