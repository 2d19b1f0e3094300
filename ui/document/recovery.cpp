#include "document/recovery.h"

#include "io/files.h"
#include "io/scene_file.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace physarum {
namespace {

QString originFile(const QString& file) {
    return file + ".origin";
}

QString lockFile(const QString& file) {
    return file + ".lock";
}

void writeCopy(const Scene& scene, const Growth* growth, const QString& origin,
               const QString& file) {
    writeFile(originFile(file), origin.toStdString());
    saveScene(scene, file, growth);
}

} // namespace

Recovery::Recovery(Document& document, const QString& folder)
    : document_(document), folder_(folder),
      file_(
          QDir(folder).filePath(QUuid::createUuid().toString(QUuid::WithoutBraces) + ".physarum")),
      lock_(lockFile(file_)) {
    QDir().mkpath(folder);
    lock_.tryLock(0);
    connect(&document.undoStack(), &QUndoStack::indexChanged, this, [this] { delay_.request(); });
    connect(&document, &Document::fileChanged, this, &Recovery::update);
    connect(writer_.get(), &Job::failed, this, &Recovery::failed);
}

Recovery::~Recovery() {
    writer_.reset();
    discard({file_});
}

QString Recovery::defaultFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

void Recovery::update() {
    writer_->queue([scene = document_.isModified() ? document_.sharedScene() : nullptr,
                    growth = document_.growth(), origin = document_.path(),
                    file = file_](const std::stop_token&) {
        if (scene)
            writeCopy(*scene, growth.get(), origin, file);
        else
            discard({file});
        return nullptr;
    });
}

std::vector<Recovery::Leftover> Recovery::leftovers() const {
    std::vector<Leftover> found;
    for (const QFileInfo& entry :
         QDir(folder_).entryInfoList({"*.physarum"}, QDir::Files, QDir::Time)) {
        QLockFile lock(lockFile(entry.filePath()));
        // A lock is stale when its program is gone, however old it is.
        lock.setStaleLockTime(0);
        if (!lock.tryLock(0))
            continue;
        QFile origin(originFile(entry.filePath()));
        found.push_back({entry.filePath(), origin.open(QIODevice::ReadOnly)
                                               ? QString::fromUtf8(origin.readAll())
                                               : QString()});
    }
    return found;
}

void Recovery::restore(const Leftover& leftover) {
    LoadedScene loaded = loadScene(leftover.file);
    // The old copy goes only once there is a new one.
    writeCopy(loaded.scene, loaded.growth.get(), leftover.origin, file_);
    document_.replace(std::move(loaded.scene), leftover.origin, true, loaded.growth);
    discard(leftover);
}

void Recovery::discard(const Leftover& leftover) {
    QFile::remove(leftover.file);
    QFile::remove(originFile(leftover.file));
}

} // namespace physarum
