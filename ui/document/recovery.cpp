#include "document/recovery.h"

#include "document/kept_growth.h"
#include "io/files.h"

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

Recovery::Recovery(Document& document, Runner& runner, const QString& folder)
    : document_(document), runner_(runner), folder_(folder),
      file_(
          QDir(folder).filePath(QUuid::createUuid().toString(QUuid::WithoutBraces) + ".physarum")),
      lock_(lockFile(file_)) {
    QDir().mkpath(folder);
    lock_.tryLock(0);
    connect(&document.undoStack(), &QUndoStack::indexChanged, this, [this] { delay_.request(); });
    connect(&document, &Document::fileChanged, this, &Recovery::update);
    connect(&runner, &Runner::changed, this, [this] {
        if (!isMoving(runner_.activity()) && growthIsUnsaved(document_, *runner_.frame()))
            delay_.request();
    });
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
    const std::shared_ptr<const Frame> frame = runner_.frame();
    // An example that was only played is no work of the user's.
    const bool unsaved = document_.isModified() ||
                         (!document_.path().isEmpty() && growthIsUnsaved(document_, *frame));
    writer_->queue([scene = unsaved ? document_.sharedScene() : nullptr, frame,
                    keeps = document_.keepsGrowth(), saved = document_.growth(),
                    origin = document_.path(), file = file_](const std::stop_token&) {
        if (scene)
            writeCopy(*scene, keeps ? growthToStore(*frame, saved).get() : nullptr, origin, file);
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

LoadedScene Recovery::adopt(const Leftover& leftover) const {
    LoadedScene loaded = loadScene(leftover.file);
    // The old copy goes only once there is a new one.
    writeCopy(loaded.scene, loaded.growth.get(), leftover.origin, file_);
    discard(leftover);
    return loaded;
}

void Recovery::discard(const Leftover& leftover) {
    QFile::remove(leftover.file);
    QFile::remove(originFile(leftover.file));
}

} // namespace physarum
