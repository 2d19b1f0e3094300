#pragma once

#include "io/json_field.h"

#include <unordered_map>

namespace physarum {

/// Turns the ids of nodes or of terminals into indices.
class Ids {
public:
    template <class Item>
    Ids(const std::vector<Item>& items, const char* noun) : indices_(items.size()), noun_(noun) {
        for (int i = 0; i < std::ssize(items); ++i)
            if (const auto [first, fresh] = indices_.emplace(items[i].id, i); !fresh)
                fail(noun, "s ", first->second, " and ", i, " both have the id \"", items[i].id,
                     "\", but ids must differ");
    }

    /// -1 if there is none.
    int find(const std::string& id) const {
        const auto found = indices_.find(id);
        return found == indices_.end() ? -1 : found->second;
    }
    int of(const std::string& id, const JsonField& place) const {
        const int index = find(id);
        if (index < 0)
            fail(place.path(), " names \"", id, "\", but no ", noun_, " has that id");
        return index;
    }
    int of(const JsonField& field) const { return of(field.text(), field); }

private:
    std::unordered_map<std::string, int> indices_;
    const char* noun_;
};

} // namespace physarum
