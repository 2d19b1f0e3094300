#pragma once

#include "scene/names.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace physarum {

/// Finished JSON. Qt's writer sorts keys and gives every number a line, which makes poor diffs.
struct Json {
    std::string text;
};

Json jsonString(std::string_view text);
/// The parts between two brackets: on one line, or indented on a line each.
Json bracketed(std::string_view brackets, const std::vector<Json>& parts, bool lineEach);

template <class Value>
Json toJson(const Value& value);

template <class First, class Second>
Json jsonPair(const First& first, const Second& second) {
    return {message('[', toJson(first).text, ", ", toJson(second).text, ']')};
}

template <class Value>
Json toJson(const Value& value) {
    if constexpr (std::is_same_v<Value, Json>)
        return value;
    else if constexpr (std::is_same_v<Value, std::string>)
        return jsonString(value);
    else if constexpr (std::is_enum_v<Value>)
        return jsonString(nameOf(value));
    else if constexpr (std::is_same_v<Value, bool>)
        return {value ? "true" : "false"};
    else if constexpr (std::is_same_v<Value, Point>)
        return jsonPair(value.x, value.y);
    else if constexpr (std::is_same_v<Value, std::optional<double>>)
        return value ? toJson(*value) : Json{"null"};
    else if constexpr (std::is_same_v<Value, std::uint64_t>)
        // Most readers of JSON round larger numbers.
        return value > 1ULL << 53U ? jsonString(message(value)) : Json{message(value)};
    else
        return {value == 0 ? "0" : message(value)};
}

template <class Items, class Write>
Json jsonList(const Items& items, Write write, bool lineEach = false) {
    std::vector<Json> parts;
    parts.reserve(items.size());
    for (const auto& item : items)
        parts.push_back(write(item));
    return bracketed("[]", parts, lineEach);
}

template <class Items, class Write>
Json jsonLines(const Items& items, Write write) {
    return jsonList(items, write, true);
}

/// Keeps its members in the order in which they are added.
class JsonObject {
public:
    template <class Value>
    JsonObject& add(std::string_view key, const Value& value) {
        members_.push_back({jsonString(key).text + ": " + toJson(value).text});
        return *this;
    }

    Json onOneLine() const { return bracketed("{}", members_, false); }
    Json onLines() const { return bracketed("{}", members_, true); }

private:
    std::vector<Json> members_;
};

} // namespace physarum
