#include "scene/box_tree.h"

namespace physarum {

BoxTree::BoxTree(const std::vector<Box>& boxes) {
    std::vector<Node> leaves;
    for (std::size_t i = 0; i < boxes.size(); ++i)
        if (!boxes[i].empty())
            leaves.push_back({boxes[i], static_cast<int>(i)});
    nodes_.reserve(2 * leaves.size());
    if (!leaves.empty())
        build(leaves.begin(), leaves.end());
}

void BoxTree::build(std::vector<Node>::iterator first, std::vector<Node>::iterator last) {
    const std::size_t at = nodes_.size();
    nodes_.push_back(last - first == 1 ? *first : Node{});
    if (last - first > 1) {
        Box box;
        for (auto leaf = first; leaf != last; ++leaf)
            box.add(leaf->box);
        nodes_[at].box = box;
        const double Point::*axis = box.width() > box.height() ? &Point::x : &Point::y;
        const auto middle = first + (last - first) / 2;
        std::nth_element(first, middle, last, [axis](const Node& a, const Node& b) {
            return a.box.low.*axis + a.box.high.*axis < b.box.low.*axis + b.box.high.*axis;
        });
        build(first, middle);
        build(middle, last);
    }
    nodes_[at].afterSubtree = static_cast<unsigned>(nodes_.size());
}

} // namespace physarum
