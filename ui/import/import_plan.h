#pragma once

#include "io/import/import.h"
#include "io/import/inspection.h"
#include "runner/job.h"

#include <QCoreApplication>
#include <QTimer>

namespace physarum {

/// The files to import and how to read them. Each change is tried out in the background.
class ImportPlan : public QObject {
    Q_OBJECT

public:
    struct File {
        Source source;
        Inspection found;
        /// The user chose the role, so no guess may change it.
        bool roleFixed = false;
        bool roleKnown = false;
        bool inspected = false;
    };

    explicit ImportPlan(Scene current);
    ~ImportPlan() override;

    const std::vector<File>& files() const { return files_; }
    void add(Source source);
    void remove(int file);
    void change(int file, Source source);

    /// The request, without its sources.
    const ImportRequest& options() const { return options_; }
    void setOptions(ImportRequest options);
    /// Whether there is an open scene with anything in it.
    bool canAdd() const;
    /// To the open scene, and not a new one. A guess until it is set.
    bool adds() const { return adds_; }
    void setAdds(bool adds);
    /// Whether any file is known to have this role.
    bool has(Role role) const;
    /// Whether there is land whose islands may be dropped.
    bool choosesIslands() const;

    bool isBusy() const { return busy_; }
    /// Null while busy, and after a failure.
    const std::shared_ptr<const ImportResult>& result() const { return result_; }
    const std::optional<ImportError>& error() const { return error_; }
    void cancel();

signals:
    /// A file came or went, or more is known of one.
    void filesChanged();
    void stateChanged();

private:
    void invalidate();
    void inspectFiles();
    void takeInspections(std::vector<File> files);
    void runImport();
    void finish(std::shared_ptr<const ImportResult> result, std::optional<ImportError> error);

    Scene current_;
    std::vector<File> files_;
    ImportRequest options_;
    bool adds_ = false;
    bool addsFixed_ = false;
    bool busy_ = false;
    std::shared_ptr<const ImportResult> result_;
    std::optional<ImportError> error_;
    /// Gathers quick changes into one try.
    QTimer pause_;
    /// It may outlive the plan.
    Job* job_ = new Job(QCoreApplication::instance());
};

} // namespace physarum
