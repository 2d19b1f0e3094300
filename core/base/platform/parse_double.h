#pragma once

#include <charconv>

#ifndef __cpp_lib_to_chars
#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>
#ifdef __APPLE__
#include <xlocale.h>
#endif
#endif

namespace physarum {

/// std::from_chars, which Apple's library lacks for doubles.
inline std::from_chars_result parseDouble(const char* first, const char* last, double& value) {
#ifdef __cpp_lib_to_chars
    return std::from_chars(first, last, value);
#else
    static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    constexpr std::string_view letters = "0123456789.eE+-infatyINFATY";
    const auto belongs = [&](char letter) { return letters.find(letter) != letters.npos; };
    const std::string text(first, std::find_if_not(first, last, belongs));
    char* end = nullptr;
    errno = 0;
    const double read = strtod_l(text.c_str(), &end, plain);
    if (end == text.c_str() || text.front() == '+')
        return {first, std::errc::invalid_argument};
    const char* const stop = first + (end - text.c_str());
    if (errno == ERANGE && (read == 0 || std::isinf(read)))
        return {stop, std::errc::result_out_of_range};
    value = read;
    return {stop, std::errc()};
#endif
}

} // namespace physarum
