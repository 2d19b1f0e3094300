#pragma once

#include "physarum/model.h"

namespace physarum {

/// Where a model lies on the scale from a web to a tree. Empty for a dynamics that is not on it.
inline std::optional<double> betaOf(const Model& model) {
    if (model.dynamics == "beta")
        return model.beta;
    return model.dynamics == "two-norm" ? std::optional(1.0) : std::nullopt;
}

/// Puts a model on that scale: the paper's own dynamics at 1, and `beta` elsewhere.
inline void setBeta(Model& model, double beta) {
    model.dynamics = beta == 1 ? "two-norm" : "beta";
    model.beta = beta;
}

} // namespace physarum
