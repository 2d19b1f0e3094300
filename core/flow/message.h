#pragma once

#include "physarum/error.h"

#include <array>
#include <charconv>
#include <string>
#include <string_view>
#include <type_traits>

namespace physarum {

/// The shortest text that reads back as the same number, in any locale.
inline std::string exactText(double value) {
    std::array<char, 48> buffer{};
    const double size = value < 0 ? -value : value;
    const bool plain = size == 0 || (size >= 1e-4 && size < 1e15);
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value, format).ptr};
}

inline std::string roundedText(double value, int digits) {
    std::array<char, 48> buffer{};
    char* end = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific,
                              digits - 1)
                    .ptr;
    std::from_chars(buffer.data(), end, value);
    return exactText(value);
}

/// 12345 as "12,345".
inline std::string groupedText(long long count) {
    std::string text = std::to_string(count);
    for (auto at = static_cast<long long>(text.size()) - 3; at > (count < 0 ? 1 : 0); at -= 3)
        text.insert(static_cast<std::size_t>(at), 1, ',');
    return text;
}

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

template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
    throw Error(message(parts...));
}

} // namespace physarum
