#pragma once

#include <array>
#include <bit>
#include <string_view>

namespace physarum {

/// Whether the bytes are well-formed UTF-8: no overlong forms, surrogates or cut sequences.
inline bool isUtf8(std::string_view text) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        const int size = std::countl_one(lead);
        if (size == 0)
            continue;
        if (size == 1 || size > 4)
            return false;
        char32_t code = lead & (0x7fU >> size);
        for (int i = 1; i < size; ++i) {
            if (at == text.size() || (text[at] & 0xc0) != 0x80)
                return false;
            code = code << 6U | (text[at++] & 0x3f);
        }
        if (code < smallest[size] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
            return false;
    }
    return true;
}

} // namespace physarum
