#include "io/json_census.h"

namespace physarum {
namespace {

/// The place of the quote that ends the string which begins at `start`, or past the end.
std::size_t endOfString(std::string_view json, std::size_t start) {
    std::size_t at = start + 1;
    while (at < json.size() && json[at] != '"')
        at += json[at] == '\\' ? 2 : 1;
    return at;
}

} // namespace

std::map<std::string, std::size_t> countListedObjects(std::string_view json, std::size_t enough) {
    std::map<std::string, std::size_t> counts;
    std::string_view lastString;
    std::string_view section;
    std::size_t* count = nullptr;
    int depth = 0;
    int listDepth = 0;
    for (std::size_t at = 0; at < json.size(); ++at) {
        const char letter = json[at];
        if (letter == '"') {
            const std::size_t end = endOfString(json, at);
            lastString = json.substr(at + 1, end - at - 1);
            at = end;
        } else if (letter == '{' || letter == '[') {
            if (count && letter == '{' && depth == listDepth && ++*count == enough)
                break;
            if (++depth == 2)
                section = lastString;
            if (!count && letter == '[' && (depth == 2 || depth == 3)) {
                count = &counts[depth == 2 ? std::string(section)
                                           : std::string(section).append(".").append(lastString)];
                listDepth = depth;
            }
        } else if ((letter == '}' || letter == ']') && depth-- == listDepth) {
            count = nullptr;
        }
    }
    return counts;
}

} // namespace physarum
