#pragma once

#include <functional>
#include <optional>

namespace physarum::bench {

double secondsOf(const std::function<void()>& job);

/// The median of as many runs as fit in about a second, and of at least three unless one is long.
double typicalSeconds(const std::function<void()>& job);

/// How far the job raises the resident memory at its peak. Empty where the system does not say.
std::optional<double> peakMegabytes(const std::function<void()>& job);

} // namespace physarum::bench
