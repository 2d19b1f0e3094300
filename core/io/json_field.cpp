#include "io/json_field.h"

#include "base/spelling.h"

#include <QJsonDocument>

#include <limits>

namespace physarum {
namespace {

/// More kinds of unknown key than this are not worth a warning each.
constexpr std::size_t mostUnknownKeys = 100;

QLatin1String latin1(std::string_view key) {
    return {key.data(), static_cast<qsizetype>(key.size())};
}

std::string described(const QJsonValue& value) {
    switch (value.type()) {
    case QJsonValue::Bool:
        return value.toBool() ? "true" : "false";
    case QJsonValue::Double:
        return exactText(value.toDouble());
    case QJsonValue::String:
        return message('"', value.toString().left(40).toStdString(), '"');
    case QJsonValue::Array:
        return "a list of " + counted(value.toArray().size(), "item");
    case QJsonValue::Object:
        return "an object";
    default:
        return "missing";
    }
}

std::string causeOf(const QJsonParseError& error) {
    switch (error.error) {
    case QJsonParseError::IllegalNumber:
    case QJsonParseError::IllegalValue:
        return "expected a finite number, a text in double quotes, a list or an object";
    case QJsonParseError::UnterminatedObject:
        return "expected a comma, a key in double quotes or a closing }";
    case QJsonParseError::MissingValueSeparator:
    case QJsonParseError::UnterminatedArray:
        return "expected a comma or a closing ]";
    case QJsonParseError::MissingNameSeparator:
        return "expected a colon";
    case QJsonParseError::MissingObject:
        return "expected another item after the comma";
    default:
        return error.errorString().toStdString();
    }
}

[[noreturn]] void failAt(const QByteArray& text, const QJsonParseError& error) {
    // Qt stops just after the letter that it objects to, but just before a bad number.
    const int past = error.error == QJsonParseError::IllegalNumber ? 0 : 1;
    const qsizetype offset = std::clamp<qsizetype>(error.offset - past, 0, text.size() - 1);
    const QByteArray before = text.left(offset);
    const QString line = QString::fromUtf8(before.mid(before.lastIndexOf('\n') + 1));
    const QString around = (line.right(20) + QString::fromUtf8(text.mid(offset, 20))).simplified();
    const bool cutOff = text.mid(error.offset).trimmed().isEmpty() && !text.trimmed().endsWith('}');
    fail("line ", before.count('\n') + 1, ", column ", line.size() + 1, ": ",
         cutOff ? "the file ends too early" : causeOf(error),
         std::all_of(around.begin(), around.end(), [](QChar letter) { return letter.isPrint(); })
             ? message(", near: ", around.toStdString())
             : "");
}

} // namespace

QJsonObject parseJson(const QByteArray& text) {
    const qsizetype start = std::string_view(text.data(), text.size()).find_first_not_of(" \t\r\n");
    if (start < 0)
        fail("the file is empty");
    if (text[start] != '{')
        fail("this is not a scene file, which is JSON and starts with {");
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError)
        failAt(text, error);
    return document.object();
}

std::string JsonField::path() const {
    if (!parent_)
        return {};
    return message(parent_->path(), parent_->parent_ ? "." : "",
                   index_ < 0 ? std::string(key_) : std::to_string(index_));
}

std::string JsonField::pattern() const {
    return parent_ ? message(parent_->pattern(), '.', key_) : "";
}

void JsonField::refuse(std::string_view wanted) const {
    fail(path(), " is ", described(value_), ", but must be ", wanted);
}

void JsonField::expectKeys(const std::vector<std::string_view>& keys) const {
    if (!*this)
        return;
    forMembers([&](const std::string& key, const JsonField& member) {
        if (std::find(keys.begin(), keys.end(), key) != keys.end())
            return;
        const std::string kind = member.pattern();
        const auto known = std::find_if(unknown_->begin(), unknown_->end(),
                                        [&](const UnknownKey& k) { return k.pattern == kind; });
        if (known != unknown_->end())
            known->paths.push_back(member.path());
        else if (unknown_->size() < mostUnknownKeys)
            unknown_->push_back({kind, {member.path()}, std::string(likeliest(key, keys))});
    });
}

JsonField JsonField::operator[](std::string_view key) const& {
    return {value_[latin1(key)], *this, key};
}

double JsonField::number() const {
    if (!value_.isDouble())
        refuse("a number");
    return value_.toDouble();
}

std::uint64_t JsonField::wholeNumber(std::uint64_t largest) const {
    bool valid = value_.toInteger(-1) >= 0;
    const std::uint64_t whole =
        value_.isString() ? value_.toString().toULongLong(&valid) : value_.toInteger();
    if (!valid || whole > largest)
        refuse(message("a whole number from 0 to ", largest));
    return whole;
}

std::string JsonField::text() const {
    if (value_.isDouble())
        return value_.toInteger() != 0 ? message(value_.toInteger()) : exactText(value_.toDouble());
    if (!value_.isString())
        refuse("a text");
    return value_.toString().toStdString();
}

std::pair<JsonField, JsonField> JsonField::pair(std::string_view wanted) const {
    const QJsonArray items = value_.toArray();
    if (items.size() != 2)
        refuse(wanted);
    return {JsonField(items.at(0), *this, {}, 0), JsonField(items.at(1), *this, {}, 1)};
}

Point JsonField::point() const {
    const auto [x, y] = pair("a point, [x, y]");
    return {x.number(), y.number()};
}

void JsonField::readInto(double& target) const {
    if (*this)
        target = number();
}

void JsonField::readInto(std::optional<double>& target) const {
    if (*this)
        target = number();
}

void JsonField::readInto(int& target) const {
    if (*this)
        target = static_cast<int>(wholeNumber(std::numeric_limits<int>::max()));
}

void JsonField::readInto(std::uint64_t& target) const {
    if (*this)
        target = wholeNumber(std::numeric_limits<std::uint64_t>::max());
}

void JsonField::readInto(bool& target) const {
    if (*this && !value_.isBool())
        refuse("true or false");
    target = value_.toBool(target);
}

void JsonField::readInto(std::string& target) const {
    if (*this)
        target = text();
}

void JsonField::readInto(Point& target) const {
    if (*this)
        target = point();
}

} // namespace physarum
