#pragma once

#include <string>
#include <string_view>

namespace physarum {

/// A CSV field that a spreadsheet shows as this text, and never runs as a formula.
inline std::string csvText(std::string_view text) {
    std::string field(text);
    const bool startsFormula =
        !text.empty() && std::string_view("=+-@\t\r").find(text[0]) != text.npos;
    const bool isInteger =
        text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789", 1) == text.npos;
    if (startsFormula && !isInteger)
        field.insert(0, 1, '\'');
    if (field.find_first_of(",;\"\n\r\t") == field.npos)
        return field;
    std::string quoted = "\"";
    for (const char letter : field)
        quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

} // namespace physarum
