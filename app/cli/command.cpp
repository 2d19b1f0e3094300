#include "cli/command.h"

#include "base/message.h"

#include <cmath>

namespace physarum::cli {
namespace {

[[noreturn]] void refuse(const QString& option, const QString& value, const QString& rule) {
    throw UsageError(
        QString("--%1 is \"%2\", but must be %3").arg(option, value, rule).toStdString());
}

} // namespace

QString Arguments::required(const QString& option) const {
    if (!has(option))
        throw UsageError(message("--", option.toStdString(), " is required"));
    return text(option);
}

double Arguments::positiveNumber(const QString& option) const {
    const double value = text(option).toDouble();
    if (!std::isfinite(value) || value <= 0)
        refuse(option, text(option), "a number above 0");
    return value;
}

int Arguments::integer(const QString& option, int least) const {
    bool valid = false;
    const int value = text(option).toInt(&valid);
    if (!valid || value < least)
        refuse(option, text(option), QString("a whole number of %1 or more").arg(least));
    return value;
}

} // namespace physarum::cli
