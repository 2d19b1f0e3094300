#include "base/numbers.h"

#include "base/platform/parse_double.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace physarum {

double rounded(double value, int digits) {
    std::array<char, 48> buffer{};
    const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                       std::chars_format::scientific, digits - 1);
    parseDouble(buffer.data(), written.ptr, value);
    return value;
}

double roundDownNicely(double value) {
    if (!(value > 0) || !std::isfinite(value))
        return value;
    const double power = std::pow(10.0, std::floor(std::log10(value) + 1e-12));
    const double leading = value / power * (1 + 1e-12);
    return rounded((leading >= 5 ? 5 : leading >= 2 ? 2 : 1) * power, 1);
}

double median(std::vector<double> values, double otherwise) {
    if (values.empty())
        return otherwise;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

std::string exactText(double value) {
    std::array<char, 48> buffer{};
    const double size = std::abs(value);
    const bool plain = size == 0 || (size >= 1e-4 && size < 1e15);
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr};
}

std::string roundedText(double value, int digits) {
    return exactText(rounded(value, digits));
}

std::string groupedText(long long count) {
    std::string text = std::to_string(count);
    for (auto at = std::ssize(text) - 3; at > (count < 0 ? 1 : 0); at -= 3)
        text.insert(static_cast<std::size_t>(at), 1, ',');
    return text;
}

} // namespace physarum
