#include "io/json_text.h"

namespace physarum {

Json jsonString(std::string_view text) {
    std::string quoted = "\"";
    // A reader would drop a byte-order mark that stood here as it is.
    if (const std::string_view mark = "\ufeff"; text.starts_with(mark)) {
        quoted += "\\ufeff";
        text.remove_prefix(mark.size());
    }
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (letter == '"' || letter == '\\')
            quoted += {'\\', letter};
        else if (letter == '\n')
            quoted += "\\n";
        else if (code < 0x20)
            quoted += message("\\u00", code / 16, "0123456789abcdef"[code % 16]);
        else
            quoted += letter;
    }
    return {std::move(quoted += '"')};
}

Json bracketed(std::string_view brackets, const std::vector<Json>& parts, bool lineEach) {
    const std::string_view lineBreak = lineEach ? "\n  " : "\n";
    std::string text(1, brackets[0]);
    for (const Json& part : parts) {
        if (&part != parts.data())
            text += lineEach ? "," : ", ";
        if (lineEach)
            text += lineBreak;
        std::string_view rest = part.text;
        for (std::size_t end = 0; (end = rest.find('\n')) != rest.npos; rest.remove_prefix(end + 1))
            text.append(rest.substr(0, end)).append(lineBreak);
        text += rest;
    }
    if (lineEach && !parts.empty())
        text += '\n';
    return {std::move(text += brackets[1])};
}

} // namespace physarum
