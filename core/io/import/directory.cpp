#include "io/import/directory.h"

#include "io/import/formats/text.h"

#include <algorithm>

namespace physarum::importing {
namespace {

void enter(std::unordered_map<std::string, int>& items, std::string key, int item) {
    if (const auto [at, fresh] = items.emplace(std::move(key), item); !fresh && at->second != item)
        at->second = Directory::Ambiguous;
}

} // namespace

void Directory::add(Tier tier, std::string_view key, int item) {
    if (!key.empty())
        enter(exact_.at(tier), std::string(plainId(key)), item);
    looseIsCurrent_ = false;
}

int Directory::find(std::string_view key) const {
    const std::string exact(plainId(key));
    for (const Items& items : exact_)
        if (const auto found = items.find(exact); found != items.end())
            return found->second;
    for (std::size_t tier = 0; tier < loose_.size() && !looseIsCurrent_; ++tier)
        for (const auto& [known, item] : exact_.at(tier))
            enter(loose_.at(tier), folded(known), item);
    looseIsCurrent_ = true;
    const std::string loose = folded(exact);
    for (const Items& items : loose_)
        if (const auto found = items.find(loose); found != items.end())
            return found->second;
    return Unknown;
}

std::string_view plainId(std::string_view id) {
    const bool whole =
        id.size() > 2 && id.ends_with(".0") && std::all_of(id.begin(), id.end() - 2, isDigit);
    return whole ? id.substr(0, id.size() - 2) : id;
}

} // namespace physarum::importing
