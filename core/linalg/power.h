#pragma once

#include "linalg/vectorized.h"

#include <bit>
#include <cstdint>
#include <numbers>

namespace physarum::linalg {

/// The base-2 logarithm of a positive, normal number.
PHYSARUM_KERNEL double binaryLog(double x) {
    // x = m 2^k, with m between the roots of 1/2 and 2.
    constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
    constexpr auto rootHalf = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const std::uint64_t biased = (bits + (one - rootHalf)) >> 52U;
    const auto m = std::bit_cast<double>(bits + one - (biased << 52U));
    const double k =
        std::bit_cast<double>(biased | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
    // ln m = 2 artanh s.
    const double s = (m - 1) / (m + 1);
    double series = 0;
    PHYSARUM_UNROLL
    for (int n = 19; n > 0; n -= 2)
        series = series * (s * s) + 1.0 / n;
    return k + 2 * std::numbers::log2e * s * series;
}

/// 2^t, for t between -1020 and 1020.
PHYSARUM_KERNEL double binaryExp(double t) {
    // Adding this leaves the nearest integer in the low bits.
    constexpr double rounder = 0x1.8p52;
    const double rounded = t + rounder;
    const double rest = (t - (rounded - rounder)) * std::numbers::ln2;
    double series = 1;
    PHYSARUM_UNROLL
    for (int n = 13; n > 0; --n)
        series = series * (rest * (1.0 / n)) + 1;
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(series) +
                                 (std::bit_cast<std::uint64_t>(rounded) << 52U));
}

/// std::pow for a base of 0 or more, in a form that vectorizes. It is good to about 1e-16 times
/// the result's binary exponent, and stays finite where std::pow would overflow.
PHYSARUM_KERNEL double power(double base, double exponent) {
    const double log = base > 0x1p-1022 ? binaryLog(base) : -1e300;
    const double t = exponent * log;
    return t < -1020 ? 0 : binaryExp(within(t, -1020, 1020));
}

} // namespace physarum::linalg
