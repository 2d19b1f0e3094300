#pragma once

#include "cli/command.h"

#include <functional>

namespace physarum {
struct ImageOptions;
}

namespace physarum::cli {

/// Throws an Error if no file can be made at `path`, so that no long run is made in vain.
void checkWritable(const QString& path);
/// A slip of the hand must not cost a table or a map: throws if `path` holds anything but a scene.
void checkSceneOutput(const QString& path);

/// From --width.
ImageOptions imageOptions(const Arguments& arguments);
/// Of --image and --links.
void checkFileTypes(const Arguments& arguments);

/// The files that a command's options ask for.
class Outputs {
public:
    /// Throws unless each can be written, and is neither one of the `inputs` nor named twice.
    Outputs(const Arguments& arguments, const QStringList& options, const QStringList& inputs);

    /// Does nothing if the option was not given. A file that fails does not cost the others.
    void write(const QString& option, const std::function<void(const QString&)>& writeTo);
    void throwFailures() const;

private:
    const Arguments& arguments_;
    std::string failures_;
};

} // namespace physarum::cli
