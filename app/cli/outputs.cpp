#include "cli/outputs.h"

#include "base/failure.h"
#include "base/message.h"
#include "io/files.h"
#include "io/results/results.h"
#include "render/image_file.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace physarum::cli {

namespace {

/// The same for every way of naming a file, whether it exists yet or not.
QString identityOf(const QString& path) {
    const QFileInfo file(path);
    return file.exists() ? file.canonicalFilePath()
                         : QDir(file.dir().canonicalPath()).filePath(file.fileName());
}

bool isDevice(const QFileInfo& file) {
    return file.exists() && !file.isFile();
}

} // namespace

void checkWritable(const QString& path) {
    const QFileInfo file(path);
    const QFileInfo folder(file.absolutePath());
    const std::string name = path.toStdString();
    if (path.isEmpty())
        throw UsageError("the name of an output file is empty");
    if (file.isDir())
        fail("cannot write ", name, ": it is a folder");
    if (!folder.isDir())
        fail("cannot write ", name, ": there is no folder ", file.path().toStdString());
    // A file is replaced by a new one in its folder, but a device is written to.

    if ((file.exists() && !file.isWritable()) || (!isDevice(file) && !folder.isWritable()))
        fail("cannot write ", name, ": permission denied");
}

void checkSceneOutput(const QString& path) {
    QFile old(path);
    if (QFileInfo(path).isFile() && old.size() > 0 &&
        !path.endsWith(".physarum", Qt::CaseInsensitive) && old.open(QIODevice::ReadOnly) &&
        !toUtf8(old.read(1 << 20)).contains("physarum-scene"))
        throw UsageError(
            message("--output would overwrite ", path.toStdString(), ", which is not a scene"));
}

ImageOptions imageOptions(const Arguments& arguments) {
    return {.width = arguments.integer("width", 1)};
}

void checkFileTypes(const Arguments& arguments) {
    const ImageOptions image = imageOptions(arguments);
    if (arguments.has("image"))
        checkImage(arguments.text("image"), image);
    if (arguments.has("links"))
        formatFor(arguments.text("links"), linkFileTypes());
}

Outputs::Outputs(const Arguments& arguments, const QStringList& options, const QStringList& inputs)
    : arguments_(arguments) {
    QStringList taken;
    for (const QString& input : inputs)
        taken << identityOf(input);
    for (const QString& option : options) {
        if (!arguments.has(option))
            continue;
        const QString path = arguments.text(option);
        checkWritable(path);
        if (taken.contains(identityOf(path)) && !isDevice(QFileInfo(path)))
            throw UsageError(message(path.toStdString(), " is named twice"));
        taken << identityOf(path);
    }
}

void Outputs::write(const QString& option, const std::function<void(const QString&)>& writeTo) {
    if (!arguments_.has(option))
        return;
    if (const auto failure = failureOf([&] { writeTo(arguments_.text(option)); }))
        failures_ += message(failures_.empty() ? "" : "; ", *failure);
}

void Outputs::throwFailures() const {
    if (!failures_.empty())
        fail(failures_);
}

} // namespace physarum::cli
