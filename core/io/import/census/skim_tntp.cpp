#include "io/import/census/skim.h"
#include "io/import/directory.h"
#include "io/import/formats/text.h"

namespace physarum::importing {
namespace {

/// Empty at the end of the line, and at a comment.
std::string_view takeWord(std::string_view& line) {
    const auto isBreak = [](char letter) {
        return letter <= ' ' || letter == ';' || letter == ':';
    };
    const auto start = std::find_if_not(line.begin(), line.end(), isBreak);
    const auto end = std::find_if(start, line.end(),
                                  [&](char letter) { return isBreak(letter) || letter == '~'; });
    line = {end, line.end()};
    return {start, end};
}

std::uint64_t keyOf(std::string_view id) {
    return Quota::keyOf(plainId(id));
}

/// `origin` is that of the block which the lines before have opened, or 0.
void skimTrips(std::string_view line, std::uint64_t& origin, Quota& quota) {
    for (std::string_view word; !(word = takeWord(line)).empty();) {
        const std::string_view next = takeWord(line);
        if (word == "Origin")
            origin = keyOf(next);
        else if (!isDigit(word.front()))
            origin = 0;
        else if (origin != 0 && isAboveZero(next))
            quota.addDemand(origin, keyOf(word));
    }
}

void skimRecord(std::string_view line, bool isLink, Quota& quota) {
    const std::string_view first = takeWord(line);
    const std::string_view second = takeWord(line);
    if (second.empty() || !isDigit(first.front()))
        return;
    if (!isLink)
        return quota.addPlaces(1);
    quota.addNode(keyOf(first));
    quota.addNode(keyOf(second));
}

} // namespace

void skimTntp(Pieces& pieces, Role role, Quota& quota) {
    const std::string start = folded(pieces.start().substr(0, 4096));
    // A file in the wrong role is left for reading to explain.
    const Role held = has(start, "<number of links>") ? Role::Network
                      : has(start, "origin")          ? Role::Demands
                                                      : Role::Nodes;
    if (held != (role == Role::Terminals ? Role::Nodes : role))
        return;
    std::uint64_t origin = 0;
    for (std::string_view piece; !quota.isPassed() && !(piece = pieces.next("\n")).empty();)
        while (!piece.empty()) {
            const std::string_view line = piece.substr(0, piece.find('\n'));
            piece.remove_prefix(std::min(line.size() + 1, piece.size()));
            held == Role::Demands ? skimTrips(line, origin, quota)
                                  : skimRecord(line, held == Role::Network, quota);
        }
}

} // namespace physarum::importing
