#include "io/overrides.h"

#include "base/message.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <cmath>

namespace physarum {
namespace {

/// A number, a truth value, null, a list or an object if the text reads as one; else a text.
QJsonValue valueOf(const QString& key, const QString& text) {
    // These keep their leading zeros, and may say "true".
    static const QStringList textKeys{"title", "description", "credit", "unit", "crs",  "id",
                                      "name",  "node",        "from",   "to",   "seed", "colour"};
    if (textKeys.contains(key) && !text.startsWith('"'))
        return text;
    bool isNumber = false;
    if (const double number = text.toDouble(&isNumber); isNumber && std::isfinite(number))
        return number;
    const QJsonArray parsed = QJsonDocument::fromJson('[' + text.toUtf8() + ']').array();
    return parsed.size() == 1 ? parsed.first() : QJsonValue(text);
}

class Assignment {
public:
    Assignment(const QString& path, const QString& text)
        : keys_(path.split('.')), value_(valueOf(keys_.last(), text)) {}

    QJsonValue appliedTo(const QJsonValue& target, qsizetype depth = 0) {
        if (depth == keys_.size())
            return value_;
        if (target.isArray()) {
            QJsonArray items = target.toArray();
            const qsizetype index = indexIn(items, depth);
            keys_[depth] = QString::number(index);
            if (index == items.size())
                items.append(QJsonValue());
            items[index] = appliedTo(items.at(index), depth + 1);
            return items;
        }
        if (!target.isObject() && !target.isNull() && !target.isUndefined())
            fail("cannot set ", path(), ": ", path(depth), " is a single value");
        QJsonObject members = target.toObject();
        const QJsonValue changed = appliedTo(members.value(keys_[depth]), depth + 1);
        members.insert(keys_[depth], changed);
        return members;
    }

    std::string path(qsizetype depth = -1) const {
        return keys_.mid(0, depth).join('.').toStdString();
    }

private:
    /// One past the end only for a whole new item.
    qsizetype indexIn(const QJsonArray& items, qsizetype depth) const {
        bool isIndex = false;
        const qsizetype index = keys_[depth].toLongLong(&isIndex);
        if (isIndex && index >= 0 && index < items.size() + (depth + 1 == keys_.size() ? 1 : 0))
            return index;
        for (qsizetype i = 0; i < items.size(); ++i)
            if (items.at(i)[u"id"] == keys_[depth])
                return i;
        fail("cannot set ", path(), ": ", path(depth), " has ", counted(items.size(), "item"),
             ", numbered from 0, and none with the id \"", keys_[depth].toStdString(), "\"");
    }

    QStringList keys_;
    QJsonValue value_;
};

} // namespace

std::string applyOverride(QJsonObject& root, const std::string& assignment) {
    const QString text = QString::fromStdString(assignment);
    const QString path = text.section('=', 0, 0).trimmed();
    if (!text.contains('=') || path.split('.').contains(QString()) || path.count('.') > 16)
        fail("cannot set \"", assignment, "\": write KEY=VALUE, as in mesh.spacing=2");
    Assignment change(path, text.section('=', 1).trimmed());
    root = change.appliedTo(root).toObject();
    return change.path();
}

} // namespace physarum
