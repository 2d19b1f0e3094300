#pragma once

#include "analysis/reduction.h"

namespace physarum {

// Here a demand is an index into `problem.demands`, and past their end into `problem.commodities`.
// A stop request throws Cancelled.

/// For each edge of the network, the size of one demand's flow at the capacities of `state`.
std::vector<double> flowOfDemand(const Network& network, const State& state, int demand,
                                 const std::stop_token& stop = {});

/// The same for all demands of a terminal of the scene, in the norm that the dynamics uses. Of the
/// other commodities, it takes those that the terminal feeds, or else those that it draws on.
std::vector<double> flowOfTerminal(const Network& network, const State& state, int terminal,
                                   const std::stop_token& stop = {});

struct LinkUser {
    int demand = 0;
    double flow = 0;
    /// Of the demand's amount.
    double share = 0;
};

/// At most `count` demands, those with the most flow through the middle of `link` first.
std::vector<LinkUser> heaviestUsers(const Network& network, const State& state, const Link& link,
                                    int count, const std::stop_token& stop = {});

/// "Tokyo – Chiba" for a pair; for another commodity, its largest supplier and "others".
std::string demandLabel(const Network& network, int demand);

} // namespace physarum
