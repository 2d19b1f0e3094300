#pragma once

#include <QJsonObject>

#include <string>

namespace physarum {

/// Applies "dotted.path=value", adding the objects that are missing on the way. An item of a list
/// is named by its index or its id. Returns the path, with indices in place of ids.
std::string applyOverride(QJsonObject& root, const std::string& assignment);

} // namespace physarum
