#pragma once

#include <QJsonArray>
#include <QJsonObject>

#include <string>
#include <vector>

namespace physarum::cli {

/// To standard output. Throws an Error if that fails.
void print(const std::string& text);
void printJson(const QJsonObject& object);
QJsonArray toJsonArray(const std::vector<std::string>& texts);
/// To standard error.
void warn(const std::string& text);
/// Shows a passing line on standard error if that is a terminal. Empty text clears it.
void showProgress(const std::string& text);

} // namespace physarum::cli
