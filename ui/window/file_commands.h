#pragma once

#include "document/recovery.h"
#include "window/workspace.h"

class QMenu;

namespace physarum {

/// New, Open and Save, recent files, examples and recovery. None of them loses work.
class FileCommands : public QObject {
public:
    FileCommands(const Workspace& workspace, QMenu& menu);

    /// `source` is a path or "example:NAME". A file that cannot be read leaves the scene as it is.
    bool open(const QString& source);
    /// Asks what to do with unsaved changes. False if the user wants to keep working on them.
    bool mayLeaveScene();
    /// Offers the work that a crash left behind, if there is any.
    void offerRecovery();

private:
    void startNew();
    bool save(bool askForName);
    void remember(const QString& path);
    void listRecent(QMenu& menu);

    Workspace workspace_;
    Recovery recovery_;
};

} // namespace physarum
