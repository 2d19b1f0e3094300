#pragma once

#include <exception>
#include <stop_token>

namespace physarum {

/// Unwinds a long job whose result is no longer wanted.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

inline void throwIfCancelled(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Cancelled();
}

/// For SolveOptions::onStep: goes on until a stop is requested.
inline auto untilStopped(const std::stop_token& stop) {
    return [stop](const auto&) { return !stop.stop_requested(); };
}

} // namespace physarum
