#include "bench/gauges.h"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace physarum::bench {
namespace {

double statusMegabytes(const std::string& key) {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == key)
            status >> kilobytes;
    return kilobytes * 1024 / 1e6;
}

} // namespace

double secondsOf(const std::function<void()>& job) {
    const auto start = std::chrono::steady_clock::now();
    job();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double typicalSeconds(const std::function<void()>& job) {
    constexpr std::size_t mostRuns = 51;
    std::vector<double> times;
    for (double total = 0; times.size() < mostRuns && total < (times.size() < 3 ? 8 : 1);)
        total += times.emplace_back(secondsOf(job));
    std::sort(times.begin(), times.end());
    return times[(times.size() - 1) / 2];
}

std::optional<double> peakMegabytes(const std::function<void()>& job) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    // Linux resets the high-water mark on this request.
    const bool reset = (std::ofstream("/proc/self/clear_refs") << "5" << std::flush).good();
    const double before = statusMegabytes("VmRSS:");
    job();
    if (!reset)
        return std::nullopt;
    return statusMegabytes("VmHWM:") - before;
}

} // namespace physarum::bench
