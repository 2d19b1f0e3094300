#pragma once

#include <array>
#include <bit>
#include <string_view>

namespace physarum {

/// How many bytes from the start are well-formed: no overlong form, surrogate or cut sequence.
inline std::size_t utf8Length(std::string_view text) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = at;
        const auto lead = static_cast<unsigned char>(text[at++]);
        const int size = std::countl_one(lead);
        if (size == 0)
            continue;
        if (size == 1 || size > 4)
            return start;
        char32_t code = lead & (0x7fU >> size);
        for (int i = 1; i < size; ++i) {
            if (at == text.size() || (text[at] & 0xc0) != 0x80)
                return start;
            code = code << 6U | (text[at++] & 0x3f);
        }
        if (code < smallest[size] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
            return start;
    }
    return text.size();
}

inline bool isUtf8(std::string_view text) {
    return utf8Length(text) == text.size();
}

} // namespace physarum
