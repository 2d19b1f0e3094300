#include "io/import/census/skim.h"

#include "io/import/census/xml_tags.h"
#include "scene/limits.h"

#include <charconv>

namespace physarum::importing {
namespace {

/// Calls `visit` with the first two numbers of each position, whose numbers commas join.
template <class Visit>
void forEachPosition(std::string_view text, Visit visit) {
    const char* at = text.data();
    const char* const end = at + text.size();
    const auto startsNumber = [](char letter) { return isDigit(letter) || letter == '-'; };
    const auto readAfterComma = [&](double& value) {
        const char* comma = std::find_if_not(at, end, isSpace);
        if (comma == end || *comma != ',')
            return false;
        const auto read = std::from_chars(std::find_if_not(comma + 1, end, isSpace), end, value);
        at = read.ptr;
        return read.ec == std::errc();
    };
    while ((at = std::find_if(at, end, startsNumber)) != end) {
        Point position;
        at = std::max(at + 1, std::from_chars(at, end, position.x).ptr);
        if (!readAfterComma(position.y))
            continue;
        visit(position);
        for (double height = 0; readAfterComma(height);) {
        }
    }
}

/// `object` runs from a feature's key "geometry" to the next closing brace.
void skimGeometry(std::string_view object, Quota& quota) {
    const std::size_t open = object.find('{');
    const std::size_t key = object.find("\"coordinates\"");
    // ESRI's JSON spells a point as x and y.
    if (key == object.npos && object.substr(0, open).size() < 16 && has(object, "\"x\""))
        quota.addUnreadRows(1);
    if (open == object.npos || key == object.npos || has(object.substr(0, open), ",") ||
        has(object.substr(open + 1), "{"))
        return;
    const std::string_view positions = object.substr(key, object.find('"', key + 13) - key);
    const auto is = [&](std::string_view type) {
        return has(object.substr(0, key), type) || has(object.substr(key + positions.size()), type);
    };
    if (is("Point\""))
        forEachPosition(positions, [&](Point point) { quota.addPoint(point); });
    else if (is("LineString\""))
        forEachPosition(positions, [&](Point vertex) { quota.addVertexOfLine(vertex); });
    else if (is("Polygon\""))
        quota.addPolygons();
}

/// TopoJSON keeps the vertices of lines apart, and in steps, so those are not counted.
void skimTopology(Pieces& pieces, Quota& quota) {
    constexpr std::string_view key = "\"type\"";

    for (std::string_view piece; !quota.isPassed() && !(piece = pieces.next(key)).empty();)
        for (std::size_t at = piece.find(key); at != piece.npos; at = piece.find(key, at + 1)) {
            const std::string_view value = piece.substr(at + key.size(), 18);
            if (has(value, "\"Point\""))
                quota.addUnplacedPoint();
            else if (has(value, "Polygon\""))
                quota.addPolygons();
        }
}

template <class Visit>
void forEachTag(Pieces& pieces, const Quota& quota, Visit visit) {
    forEachTag(
        pieces, [&] { return quota.isPassed(); }, visit);
}

} // namespace

bool isAboveZero(std::string_view amount) {
    for (const char letter : amount)
        if (letter > '0' && letter <= '9')
            return true;
        else if (letter == 'e' || letter == 'E')
            break;
    return false;
}

void skimJson(Pieces& pieces, Quota& quota) {
    if (has(pieces.start().substr(0, 4096), "\"Topology\""))
        return skimTopology(pieces, quota);
    constexpr std::string_view key = "\"geometry\"";
    for (std::string_view piece; !quota.isPassed() && !(piece = pieces.next(key)).empty();)
        for (std::size_t at = piece.find(key), end = 0; at != piece.npos;
             at = piece.find(key, end)) {
            end = piece.find('}', at);
            skimGeometry(piece.substr(at, end - at), quota);
        }
}

void skimKml(Pieces& pieces, Quota& quota) {
    std::string kind;
    bool hasPolygon = false;
    forEachTag(pieces, quota, [&](const Tag& tag) {
        if (tag.name == "Placemark")
            hasPolygon = false;
        else if (tag.name == "Polygon" && !std::exchange(hasPolygon, true))
            quota.addPolygons();
        else if (tag.name == "Point" || tag.name == "LineString")
            kind = tag.name;
        else if (tag.name == "coordinates" && kind == "Point")
            forEachPosition(tag.text(), [&](Point point) { quota.addPoint(point); });
        else if (tag.name == "coordinates" && kind == "LineString")
            forEachPosition(tag.text(), [&](Point vertex) { quota.addVertexOfLine(vertex); });
        if (tag.name == "coordinates")
            kind.clear();
    });
}

void skimGraphml(Pieces& pieces, Quota& quota) {
    forEachTag(pieces, quota, [&](const Tag& tag) { quota.addPlaces(tag.name == "node" ? 1 : 0); });
}

void skimOsm(Pieces& pieces, Quota& quota) {
    long long nodes = 0;
    std::vector<std::uint64_t> way;
    forEachTag(pieces, quota, [&](const Tag& tag) {
        if (tag.name == "node")
            ++nodes;
        // The ways of an extract may name nodes that it lacks.
        else if (tag.name == "nd" && nodes > limits::meshNodes)
            way.push_back(Quota::keyOf(tag.attribute("ref=")));
        else if (tag.name != "tag")
            way.clear();
        else if (!way.empty() && tag.attribute("k=") == "highway")
            quota.addWay(way);
    });
}

} // namespace physarum::importing
