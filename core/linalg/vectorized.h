#pragma once

#include "base/platform/processor.h"
#include "linalg/thread_pool.h"

#include <type_traits>
#include <vector>

namespace physarum::linalg {

/// Runs `loop`, with all that it calls, as compiled for this processor's widest vectors.
template <class Loop>
auto vectorized(const Loop& loop) {
    if (hasAvx512())
        return withAvx512(loop);
    if (hasAvx2())
        return withAvx2(loop);
    return loop();
}

/// Calls `loop(begin, end)` on slices of the items, vectorized and on all threads. Returns the
/// slices' results, if any, in order.
template <class Loop>
auto overSlices(ThreadPool& pool, int items, const Loop& loop) {
    // Slices do not depend on the thread count, and so neither do sums.
    constexpr int sliceSize = 2048;
    const int slices = (items + sliceSize - 1) / sliceSize;
    const auto runSlice = [&](int slice) {
        const int begin = slice * sliceSize;
        const int end = items - begin < sliceSize ? items : begin + sliceSize;
        return vectorized([&] { return loop(begin, end); });
    };
    using Result = std::invoke_result_t<Loop, int, int>;
    if constexpr (std::is_void_v<Result>) {
        pool.run(slices, runSlice);
    } else {
        std::vector<Result> results(slices);
        pool.run(slices, [&](int slice) { results[slice] = runSlice(slice); });
        return results;
    }
}

/// Unlike std::min and std::max, these pass values, which lets loops vectorize.
constexpr double lesser(double a, double b) {
    return b < a ? b : a;
}
constexpr double greater(double a, double b) {
    return a < b ? b : a;
}
constexpr double within(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

} // namespace physarum::linalg
