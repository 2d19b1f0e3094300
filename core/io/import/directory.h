#pragma once

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>

namespace physarum::importing {

/// Finds terminals or nodes by what files call them.
class Directory {
public:
    enum Miss { Unknown = -1, Ambiguous = -2, Dropped = -3 };
    /// Ids come before names, and names before other codes.
    enum Tier { Id, Name, Code };

    /// `item` is an index, or Dropped.
    void add(Tier tier, std::string_view key, int item);
    /// An index or a Miss. Case and spacing count only where they tell two keys apart.
    int find(std::string_view key) const;
    bool hasId(const std::string& id) const { return exact_[Id].contains(id); }

private:
    using Items = std::unordered_map<std::string, int>;
    std::array<Items, 3> exact_;
    /// Made on the first miss.
    mutable std::array<Items, 3> loose_;
    mutable bool looseIsCurrent_ = false;
};

/// "12" for "12.0", as data frames write whole numbers. Any other text comes back as it is.
std::string_view plainId(std::string_view id);

} // namespace physarum::importing
