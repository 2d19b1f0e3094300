#pragma once

#include "physarum/problem.h"

#include <span>
#include <vector>

namespace physarum {

/// Columns F with F F' = B B', which give the same two-norms as the commodities B themselves.
/// There are about as many as terminals, however many commodities there are.
std::vector<Commodity> compress(std::span<const Demand> demands,
                                std::span<const Commodity> commodities);

/// A column for each terminal, of which each commodity is a short sum.
struct TerminalBasis {
    std::vector<Commodity> columns;
    /// For each commodity, its terms. Here `node` is the index of a column.
    std::vector<Commodity> sums;
};

/// Each column joins a terminal to another that its commodities reach. A far ground would be held
/// by dead edges alone, and subtracting such columns would cancel every digit.
TerminalBasis terminalBasis(std::span<const Demand> demands,
                            std::span<const Commodity> commodities);

} // namespace physarum
