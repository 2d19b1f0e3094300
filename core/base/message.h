#pragma once

#include "base/numbers.h"
#include "physarum/error.h"

#include <string>
#include <string_view>
#include <type_traits>

namespace physarum {

/// "1 demand", "1,200 demands".
template <class Count>
std::string counted(Count count, std::string_view noun) {
    return groupedText(static_cast<long long>(count)) + " " + std::string(noun) +
           (count == 1 ? "" : "s");
}

/// Joins text and numbers.
template <class... Parts>
std::string message(const Parts&... parts) {
    std::string text;
    const auto append = [&text]<class Part>(const Part& part) {
        if constexpr (std::is_floating_point_v<Part>)
            text += exactText(part);
        else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>)
            text += std::to_string(part);
        else
            text += part;
    };
    (append(parts), ...);
    return text;
}

/// The name of each item, as in "a, b, c", or with a `lastSeparator` as in "a, b or c".
template <class Items, class Name>
std::string listed(const Items& items, Name nameOf, const char* lastSeparator = ", ") {
    std::string text;
    auto left = std::size(items);
    for (const auto& item : items)
        text += message(nameOf(item), --left > 1 ? ", " : left == 1 ? lastSeparator : "");
    return text;
}

template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
    throw Error(message(parts...));
}

} // namespace physarum
