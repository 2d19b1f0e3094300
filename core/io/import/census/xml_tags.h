#pragma once

#include "io/import/census/pieces.h"
#include "io/import/formats/text.h"

namespace physarum::importing {

/// A tag of XML and the text that follows it.
struct Tag {
    /// Without its prefix.
    std::string_view name;
    /// All up to the next tag.
    std::string_view rest;

    std::string_view text() const { return rest.substr(rest.find('>') + 1); }
    std::string_view attribute(std::string_view nameAndSign) const {
        const std::size_t at = rest.find(nameAndSign);
        const std::string_view value = at == rest.npos ? "" : rest.substr(at + nameAndSign.size());
        return value.empty() ? value : value.substr(1, value.find(value.front(), 1) - 1);
    }
};

/// `markup` follows the angle bracket.
inline Tag tagOf(std::string_view markup) {
    std::size_t start = 0;
    std::size_t end = 0;
    for (; end < markup.size() && markup[end] > ' ' && markup[end] != '>' && markup[end] != '/';
         ++end)
        start = markup[end] == ':' ? end + 1 : start;
    return {markup.substr(start, end - start), markup.substr(end)};
}

/// Calls `visit` with each opening tag outside comments and CDATA, until `isDone` says so.
template <class Done, class Visit>
void forEachTag(Pieces& pieces, Done isDone, Visit visit) {
    std::string_view awaited;
    for (std::string_view piece; !isDone() && !(piece = pieces.next("<")).empty();)
        for (std::size_t at = piece.find('<'), end = 0; at != piece.npos; at = end) {
            end = piece.find('<', at + 1);
            const std::string_view markup = piece.substr(at + 1, end - at - 1);
            if (awaited.empty() && markup.starts_with('!'))
                awaited = markup.starts_with("!--")  ? "-->"
                          : markup.starts_with("![") ? "]]>"
                                                     : ">";
            if (!awaited.empty())
                awaited = has(markup, awaited) ? "" : awaited;
            else if (!markup.starts_with('/'))
                visit(tagOf(markup));
        }
}

} // namespace physarum::importing
