#pragma once

#include "analysis/design.h"

namespace physarum {

struct SweepPoint {
    Solution solution;
    double solveSeconds = 0;
    Design design;
};

/// `model` at this beta, and without sampling or noise.
Model withBeta(Model model, double beta);

/// Solves `model` on `network` from the model's own start, so that a point does not depend on its
/// neighbours, and assesses the result. Throws Cancelled on request, and an Error as `solve` does.
SweepPoint sweepPoint(const Network& network, const Model& model, const Baselines& baselines,
                      const DesignOptions& options = {}, const std::stop_token& stop = {},
                      int maxSteps = SolveOptions().maxSteps);

} // namespace physarum
