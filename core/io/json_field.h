#pragma once

#include "base/message.h"
#include "scene/names.h"

#include <QJsonArray>
#include <QJsonObject>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace physarum {

/// The top-level object of a JSON text in UTF-8. Throws an Error that gives line and column.
QJsonObject parseJson(const QByteArray& text);

/// A key that no reader asked for, with its like in the other items of a list.
struct UnknownKey {
    /// The path with every index left out.
    std::string pattern;
    std::vector<std::string> paths;
    /// A known key that is spelt much like it, or empty.
    std::string meant;
};

/// A JSON value that knows its dotted path, so that every error can name it. A field must not
/// outlive the one that it came from. Null counts as absent.
class JsonField {
public:
    JsonField(const QJsonObject& root, std::vector<UnknownKey>& unknown)
        : value_(root), unknown_(&unknown) {}

    explicit operator bool() const { return !value_.isUndefined() && !value_.isNull(); }
    bool isList() const { return value_.isArray(); }
    std::string path() const;
    /// Throws an Error that says what the value is, and what it must be.
    [[noreturn]] void refuse(std::string_view wanted) const;

    /// Requires an object, if anything, and records its other keys as unknown.
    void expectKeys(const std::vector<std::string_view>& keys) const;
    JsonField operator[](std::string_view key) const&;
    JsonField operator[](std::string_view key) const&& = delete;

    double number() const;
    /// Also from digits in quotes, since not every whole number survives as a JSON number.
    std::uint64_t wholeNumber(std::uint64_t largest) const;
    /// Also from a number, as ids often are.
    std::string text() const;
    Point point() const;

    // Each leaves `target` as it is if the field is absent.
    void readInto(double& target) const;
    void readInto(std::optional<double>& target) const;
    void readInto(int& target) const;
    void readInto(std::uint64_t& target) const;
    void readInto(bool& target) const;
    void readInto(std::string& target) const;
    void readInto(Point& target) const;
    template <class Enum>
    void readInto(Enum& target) const {
        if (*this)
            target = valueNamed<Enum>(text(), path());
    }

    /// What `read` makes of each item of a list. An absent list is empty.
    template <class Read>
    auto list(Read read) const {
        if (*this && !isList())
            refuse("a list");
        const QJsonArray items = value_.toArray();
        std::vector<std::invoke_result_t<Read, const JsonField&>> result;
        result.reserve(items.size());
        for (qsizetype i = 0; i < items.size(); ++i)
            result.push_back(std::invoke(read, JsonField(items.at(i), *this, {}, i)));
        return result;
    }
    /// The two items of a list, which may have no others.
    std::pair<JsonField, JsonField> pair(std::string_view wanted) const;

    /// Visits the key and the field of each member of an object.
    template <class Visit>
    void forMembers(Visit visit) const {
        if (!value_.isObject())
            refuse("an object");
        const QJsonObject members = value_.toObject();
        for (auto member = members.begin(); member != members.end(); ++member) {
            const std::string key = member.key().toStdString();
            visit(key, JsonField(member.value(), *this, key));
        }
    }

private:
    JsonField(QJsonValue value, const JsonField& parent, std::string_view key, qsizetype index = -1)
        : value_(std::move(value)), unknown_(parent.unknown_), parent_(&parent), key_(key),
          index_(index) {}

    std::string pattern() const;

    QJsonValue value_;
    std::vector<UnknownKey>* unknown_;
    const JsonField* parent_ = nullptr;
    std::string_view key_;
    qsizetype index_ = -1;
};

} // namespace physarum
