#pragma once

#include "io/import/formats/journal.h"
#include "scene/scene.h"

#include <unordered_map>

namespace physarum::importing {

/// Turns the links of a file, which have a direction and may repeat, into a graph's edges.
class Links {
public:
    /// The cost is 0 or more.
    void add(GraphEdge link);
    /// Raises zero costs to a floor, and reports all that was changed.
    std::vector<GraphEdge> finish(const std::string& fileName, bool directed, Journal& journal);

private:
    struct Seen {
        int edge = 0;
        bool bothWays = false;
        int firstFrom = 0;
    };
    std::unordered_map<std::uint64_t, Seen> seen_;
    std::vector<GraphEdge> edges_;
    long long loops_ = 0;
    long long repeats_ = 0;
};

} // namespace physarum::importing
