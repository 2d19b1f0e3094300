#pragma once

#include "scene/link_network.h"
#include "scene/network.h"

#include <memory>
#include <optional>
#include <span>
#include <stop_token>

namespace physarum {

class Space;

/// Where the links of a plan may run, and at what cost: the ground without its mesh, or an
/// explicit graph. A link may follow the outline of an obstacle or of the land, but not cross it.
/// Safe to share between threads. A stop request throws Cancelled.
class OpenGround {
public:
    /// `network` must outlive it. Indexes for routing are built when they are first needed.
    explicit OpenGround(const Network& network);
    ~OpenGround();
    OpenGround(const OpenGround&) = delete;
    OpenGround& operator=(const OpenGround&) = delete;

    const Network& network() const { return network_; }
    Junction junctionAt(int terminal) const;

    /// Sets the length and cost from the geometry, or in an explicit graph from the edges. An
    /// existing link costs nothing. Returns the first place, if any, where the link cannot be
    /// built; such a stretch is priced as plain land.
    std::optional<Point> price(Link& link) const;

    /// The cheapest link found, priced, with `from` and `to` left to the caller.
    std::optional<Link> cheapestLink(const Junction& from, const Junction& to) const;
    /// Likewise the shortest link from one terminal to each of some others.
    std::vector<std::optional<Link>> shortestLinks(int from, std::span<const int> to,
                                                   const std::stop_token& stop = {}) const;
    /// The minimum spanning forest, by cheapest links, of the terminals that have a demand.
    LinkNetwork spanningTree(const std::stop_token& stop = {}) const;

    const Space& space() const { return *space_; }

private:
    const Network& network_;
    std::unique_ptr<const Space> space_;
};

} // namespace physarum
