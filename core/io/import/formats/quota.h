#pragma once

#include "io/import/formats/table.h"

#include <cstdint>

namespace physarum::importing {

/// Counts the terminals, nodes or demands of one file as they come by, in a few megabytes, so that
/// a file beyond a limit is refused before it is read whole. It ignores what its role has no use
/// for.
class Quota {
public:
    /// Counts nothing.
    Quota() = default;
    /// `top` is as in ImportRequest. Counts nothing if that keeps the file within the limit.
    Quota(const Source& source, int top);

    bool counts() const { return limit_ > 0; }
    /// A few times the limit of unread rows is quickly read, and then counted exactly.
    bool isPassed() const { return counts() && std::max(count_, unreadRows_ / 4) > limit_; }
    /// Throws the Error for the limit if it is passed.
    void check() const;

    /// Rows that are each a terminal or a node for certain.
    void addPlaces(long long count);
    /// Rows of which some may turn out to be notes, or to have no position.
    void addUnreadRows(long long count);
    /// Cells of a matrix that are not zero, wherever they stand.
    void addUnreadAmounts(long long count);

    void addPoint(Point point);
    void addUnplacedPoint() { count_ += role_ == Role::Terminals ? 1 : 0; }
    void addVertexOfLine(Point vertex);
    /// Features with polygons are terminals only if finish() finds that none had a point.
    void addPolygons() { ++polygons_; }
    void addShape(const RowShape& shape);
    void finish();

    /// These count each node and each unordered pair once, by the keyOf() their ids.
    static std::uint64_t keyOf(std::string_view id) { return std::hash<std::string_view>()(id); }
    static std::uint64_t keyOf(std::uint64_t a, std::uint64_t b);
    void addNode(std::uint64_t key) { addOnce(key); }
    /// Passes over a closed way, which may be an area and then gives no nodes.
    void addWay(const std::vector<std::uint64_t>& nodes);
    void addDemand(std::uint64_t from, std::uint64_t to);

private:
    void addOnce(std::uint64_t key);
    void enterWaiting();

    std::string name_;
    Role role_ = Role::Region;
    bool verticesAreNodes_ = false;
    long long limit_ = 0;
    long long count_ = 0;
    long long unreadRows_ = 0;
    long long polygons_ = 0;
    /// Keys wait here until they could pass the limit, so a small file never needs the slots.
    std::vector<std::uint64_t> waiting_;
    /// A hash set of half of each key. A clash can only make the count too low.
    std::vector<std::uint32_t> slots_;
};

/// Throws the Error for a file that passes the limit of its role, with the count if that is known.
[[noreturn]] void refuseCount(const std::string& fileName, Role role, long long count = 0);

} // namespace physarum::importing
