#pragma once

#include "document/document.h"
#include "io/scene_file.h"
#include "runner/job.h"
#include "runner/runner.h"
#include "runner/throttle.h"

#include <QLockFile>

namespace physarum {

/// Keeps a copy of unsaved work on disk for as long as it is unsaved. A copy that no running
/// program holds the lock of was left by a crash.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Leftover {
        QString file;
        /// Where the scene was saved; empty if it never was.
        QString origin;
    };

    Recovery(Document& document, Runner& runner, const QString& folder = defaultFolder());
    /// Removes this document's copy.
    ~Recovery() override;

    static QString defaultFolder();

    /// Newest first.
    std::vector<Leftover> leftovers() const;
    /// Reads it, and makes it this document's copy. Any thread may call this. Throws an Error.
    LoadedScene adopt(const Leftover& leftover) const;
    static void discard(const Leftover& leftover);

signals:
    void failed(const QString& reason);

private:
    void update();

    Document& document_;
    Runner& runner_;
    QString folder_;
    QString file_;
    QLockFile lock_;
    Throttle delay_{1000, [this] { update(); }};
    std::unique_ptr<Job> writer_ = std::make_unique<Job>();
};

} // namespace physarum
