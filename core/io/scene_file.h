#pragma once

#include "scene/scene.h"

#include <QByteArray>
#include <QString>

#include <string>
#include <vector>

namespace physarum {

inline constexpr int sceneFormatVersion = 1;

struct LoadedScene {
    Scene scene;
    std::vector<std::string> warnings;
};

/// Reads and validates a scene. Each override is "dotted.path=value". Throws an Error that names
/// the place and the cause.
LoadedScene parseScene(const QByteArray& bytes, const std::vector<std::string>& overrides = {});

/// `source` is a path or "example:NAME".
LoadedScene loadScene(const QString& source, const std::vector<std::string>& overrides = {});

/// Why setting this dotted path changes nothing, or empty if it may.
std::string whyInert(const std::string& path, const Scene& scene);

/// The same scene always gives the same bytes.
std::string sceneText(const Scene& scene);

void saveScene(const Scene& scene, const QString& path);

} // namespace physarum
