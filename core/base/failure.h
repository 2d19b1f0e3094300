#pragma once

#include "base/cancel.h"

#include <exception>
#include <new>
#include <optional>
#include <string>

namespace physarum {

inline constexpr const char* outOfMemory =
    "out of memory; a wider mesh spacing, fewer terminals or a smaller image would need less";

/// Calls `work`, and returns why it failed in words fit to show. Being cancelled is no failure.
template <class Work>
std::optional<std::string> failureOf(Work&& work) {
    try {
        work();
    } catch (const Cancelled&) {
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return outOfMemory;
    } catch (const std::exception& error) {
        return error.what();
    }
    return std::nullopt;
}

} // namespace physarum
