#include "io/import/formats/quota.h"

#include "scene/limits.h"

#include <bit>

namespace physarum::importing {
namespace {

/// The most terminals that can have a demand for every pair.
constexpr int fullyJoined = 2000;
static_assert(fullyJoined * (fullyJoined - 1) / 2 <= limits::demands);

/// Vertices that differ only by rounding noise become one node.
std::uint64_t keyOfPlace(Point place) {
    const auto bits = [](double value) {
        return std::bit_cast<std::uint64_t>(std::rint(value * 1e7) + 0.0);
    };
    return Quota::keyOf(bits(place.x), bits(place.y));
}

} // namespace

Quota::Quota(const Source& source, int top)
    : name_(source.fileName()), role_(source.role),
      verticesAreNodes_(role_ == Role::Network && !source.columns.contains(Column::From) &&
                        !source.columns.contains(Column::To)) {
    const bool keepsAll = top == 0;
    if (role_ == Role::Terminals && (keepsAll || top > limits::terminals))
        limit_ = limits::terminals;
    else if (role_ == Role::Demands && keepsAll)
        limit_ = limits::demands;
    else if (role_ == Role::Network || role_ == Role::Nodes)
        limit_ = limits::meshNodes;
}

void Quota::check() const {
    if (isPassed())
        refuseCount(name_, role_);
}

void Quota::addPlaces(long long count) {
    count_ += role_ == Role::Demands ? 0 : count;
}

void Quota::addUnreadRows(long long count) {
    unreadRows_ += role_ == Role::Terminals ? count : 0;
}

void Quota::addUnreadAmounts(long long count) {
    // A pair has two cells, and labels, totals and the diagonal take up to five of each row's.
    count_ += role_ == Role::Demands ? (count - 5LL * limits::terminals) / 2 : 0;
}

void Quota::addPoint(Point point) {
    if (role_ == Role::Terminals)
        ++count_;
    else if (role_ == Role::Nodes)
        addOnce(keyOfPlace(point));
}

void Quota::addVertexOfLine(Point vertex) {
    if (verticesAreNodes_)
        addOnce(keyOfPlace(vertex));
}

void Quota::addShape(const RowShape& shape) {
    for (const Point point : shape.points)
        addPoint(point);
    for (const Polyline& line : shape.lines)
        for (const Point vertex : line)
            addVertexOfLine(vertex);
    if (!shape.polygons.empty())
        addPolygons();
}

void Quota::finish() {
    if (role_ == Role::Terminals && count_ == 0)
        count_ = polygons_;
}

std::uint64_t Quota::keyOf(std::uint64_t a, std::uint64_t b) {
    const std::array both{a, b};
    return keyOf({reinterpret_cast<const char*>(both.data()), sizeof both});
}

void Quota::addWay(const std::vector<std::uint64_t>& nodes) {
    if (!nodes.empty() && nodes.front() != nodes.back())
        for (const std::uint64_t node : nodes)
            addOnce(node);
}

void Quota::addDemand(std::uint64_t from, std::uint64_t to) {
    if (from != to)
        addOnce(keyOf(std::min(from, to), std::max(from, to)));
}

void Quota::addOnce(std::uint64_t key) {
    if (!counts() || isPassed())
        return;
    waiting_.push_back(key);
    if (count_ + std::ssize(waiting_) > limit_)
        enterWaiting();
}

void Quota::enterWaiting() {
    constexpr std::size_t ahead = 16;
    slots_.resize(std::bit_ceil(static_cast<std::size_t>(2 * limit_)));
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t index = 0; index < waiting_.size(); ++index) {
        if (index + ahead < waiting_.size())
            __builtin_prefetch(&slots_[waiting_[index + ahead] & mask]);
        const auto mark = static_cast<std::uint32_t>(waiting_[index] >> 32) | 1;
        std::size_t slot = waiting_[index] & mask;
        while (slots_[slot] != 0 && slots_[slot] != mark)
            slot = (slot + 1) & mask;
        count_ += slots_[slot] == 0 ? 1 : 0;
        slots_[slot] = mark;
    }
    waiting_.clear();
}

void refuseCount(const std::string& fileName, Role role, long long count) {
    const auto tooMany = [&](int limit, const char* noun) {
        return count > 0
                   ? message(fileName, " gives ", counted(count, noun), ", but the limit is ",
                             groupedText(limit))
                   : message(fileName, " gives more than the limit of ", counted(limit, noun));
    };
    if (role == Role::Terminals)
        fail(tooMany(limits::terminals, "terminal"),
             ". Keep the heaviest with --top, or some with --where");
    if (role == Role::Demands)
        fail(tooMany(limits::demands, "demand"), "; all pairs of ",
             counted(fullyJoined, "terminal"),
             " would fit. Keep the heaviest with --top, or some rows with --where");
    fail(tooMany(limits::meshNodes, "node"),
         ". Cut a smaller area out of the network, or keep part of it with --where");
}

} // namespace physarum::importing
