#pragma once

#include <numeric>
#include <utility>
#include <vector>

namespace physarum {

class DisjointSets {
public:
    explicit DisjointSets(int count) : parent_(count), size_(count, 1) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    int find(int item) {
        while (parent_[item] != item)
            item = parent_[item] = parent_[parent_[item]];
        return item;
    }

    /// False if they were one set already.
    bool join(int a, int b) {
        a = find(a);
        b = find(b);
        if (a == b)
            return false;
        if (size_[a] < size_[b])
            std::swap(a, b);
        parent_[b] = a;
        size_[a] += size_[b];
        return true;
    }

    bool together(int a, int b) { return find(a) == find(b); }
    int sizeOf(int item) { return size_[find(item)]; }

private:
    std::vector<int> parent_;
    std::vector<int> size_;
};

} // namespace physarum
