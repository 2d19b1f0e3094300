#pragma once

#include "base/message.h"

namespace physarum::limits {

inline constexpr int meshNodes = 2'000'000;
inline constexpr int terminals = 5'000;
inline constexpr int demands = 2'000'000;
inline constexpr int rasterCells = 4'000'000;
inline constexpr int coverClasses = 1'000;
inline constexpr long long fileBytes = 512LL * 1024 * 1024;
inline constexpr int imageSide = 32'000;
inline constexpr long long imagePixels = 400'000'000;
inline constexpr double coordinate = 1e12;

/// Throws an Error if a scene has too many of something.
inline void check(std::size_t count, int limit, const char* noun) {
    if (count > static_cast<std::size_t>(limit))
        fail("the scene has ", counted(count, noun), ", but the limit is ", groupedText(limit));
}

} // namespace physarum::limits
