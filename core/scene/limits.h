#pragma once

namespace physarum::limits {

inline constexpr int meshNodes = 2'000'000;
inline constexpr int terminals = 5'000;
inline constexpr int demands = 2'000'000;
inline constexpr int rasterCells = 4'000'000;
inline constexpr long long fileBytes = 512LL * 1024 * 1024;
inline constexpr int imageSide = 32'000;
inline constexpr long long imagePixels = 400'000'000;
inline constexpr double coordinate = 1e12;

} // namespace physarum::limits
