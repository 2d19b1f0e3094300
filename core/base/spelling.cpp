#include "base/spelling.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace physarum {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replacing = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replacing, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

} // namespace

std::string_view likeliest(std::string_view typed, const std::vector<std::string_view>& known) {
    // Any two very short words are close.
    std::size_t tooFar = std::min<std::size_t>(typed.size() / 2, 2) + 1;
    std::string_view best;
    for (const std::string_view word : known) {
        if (typed.size() >= word.size() + tooFar)
            continue;
        if (const std::size_t edits = editDistance(typed, word); edits < tooFar) {
            tooFar = edits;
            best = word;
        }
    }
    return best;
}

} // namespace physarum
