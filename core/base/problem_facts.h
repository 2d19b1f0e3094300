#pragma once

#include "physarum/problem.h"

#include <cmath>

namespace physarum {

/// False for an edge that starts at capacity 0, and so stays closed.
inline bool isOpen(const Problem& problem, int edge) {
    return problem.edgeSettings.empty() || problem.edgeSettings[edge].capacity != 0.0;
}

/// What it feeds in, and so takes out.
inline double amountOf(const Commodity& commodity) {
    double amount = 0;
    for (const Supply& supply : commodity)
        amount += std::abs(supply.amount) / 2;
    return amount;
}

} // namespace physarum
