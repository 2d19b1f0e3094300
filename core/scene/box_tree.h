#pragma once

#include "scene/geometry.h"

#include <vector>

namespace physarum {

/// A fixed spatial index of items, each known by its box and its place in the list. Unlike GEOS's
/// own, it can be searched from many threads and allocates nothing to do so.
class BoxTree {
public:
    BoxTree() = default;
    explicit BoxTree(const std::vector<Box>& boxes);

    Box bounds() const { return nodes_.empty() ? Box{} : nodes_.front().box; }

    /// Visits the items whose box meets `box`. The visitor may shrink that on the way.
    template <class Visit>
    void search(const Box& box, Visit visit) const {
        searchWhere([&](const Box& other) { return other.meets(box); }, visit);
    }

    /// Likewise for any shape, given as a test of whether it meets a box.
    template <class Shape, class Visit>
    void searchWhere(Shape shapeMeets, Visit visit) const {
        for (std::size_t at = 0; at < nodes_.size();) {
            const Node& node = nodes_[at];
            const bool meets = shapeMeets(node.box);
            if (meets && node.item >= 0)
                visit(node.item);
            at = meets ? at + 1 : node.afterSubtree;
        }
    }

private:
    struct Node {
        Box box;
        int item = -1;
        unsigned afterSubtree = 0;
    };
    void build(std::vector<Node>::iterator first, std::vector<Node>::iterator last);

    /// Each node is followed by its subtree.
    std::vector<Node> nodes_;
};

} // namespace physarum
