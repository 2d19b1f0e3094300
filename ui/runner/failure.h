#pragma once

#include "flow/cancel.h"

#include <exception>
#include <new>
#include <optional>
#include <string>

namespace physarum {

/// Calls `work`, and returns why it failed in words fit to show. Being cancelled is no failure.
template <class Work>
std::optional<std::string> failureOf(Work&& work) {
    try {
        work();
    } catch (const Cancelled&) {
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return "there is not enough memory for this; a wider spacing or a smaller picture needs "
               "less";
    } catch (const std::exception& error) {
        return error.what();
    }
    return std::nullopt;
}

} // namespace physarum
