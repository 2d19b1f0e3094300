#pragma once

#include "base/incidence.h"

#include <memory>
#include <mutex>

namespace physarum {

/// The nodes of a graph in the order of their distance from a centre, as far as anyone has asked.
/// A search asks about the same few centres again and again, so they are kept.
class Balls {
public:
    struct Entry {
        int node = 0;
        /// The edge that leads back towards the centre, or -1.
        int edge = -1;
        double distance = 0;
    };
    struct Ball {
        std::vector<Entry> entries;
        bool whole = false;
    };

    /// An edge of infinite cost is closed.
    Balls(int nodeCount, std::vector<Edge> edges);

    const Edge& edge(int index) const { return edges_[index]; }

    /// Visits the entries, the nearest first, while the visitor returns true. Returns their ball.
    /// It saves time to give a `radius` that the visitor is known to reach.
    template <class Visit>
    std::shared_ptr<const Ball> scan(int centre, Visit visit, double radius = 0) const {
        std::shared_ptr<const Ball> ball;
        std::size_t done = 0;
        do {
            ball = around(centre, done + 1, radius);
            for (const std::size_t size = ball->entries.size(); done < size; ++done)
                if (!visit(ball->entries[done], done))
                    return ball;
        } while (!ball->whole);
        return ball;
    }

    /// The edges from an entry of a ball back to its centre.
    std::vector<int> wayBack(const Ball& ball, std::size_t entry) const;

private:
    /// With at least `size` entries and one beyond `radius`, or whole.
    std::shared_ptr<const Ball> around(int centre, std::size_t size, double radius) const;
    Ball grown(int centre, std::size_t size, double radius) const;

    std::vector<Edge> edges_;
    Incidence incidence_;
    mutable std::mutex mutex_;
    mutable std::vector<std::shared_ptr<const Ball>> kept_;
    mutable std::vector<bool> asked_;
    mutable std::size_t entriesKept_ = 0;
};

} // namespace physarum
