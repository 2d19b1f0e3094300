#pragma once

#include "io/files.h"
#include "support/checks.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

/// Passes if the program ended with this status and said `fragment` on standard error.
#define CHECK_ENDS(outcome, expectedStatus, fragment)                                              \
    do {                                                                                           \
        const Outcome ended = (outcome);                                                           \
        QVERIFY2(ended.status == (expectedStatus) && ended.errors.contains(fragment),              \
                 qPrintable(QString::number(ended.status) + ": " + ended.errors));                 \
    } while (false)

namespace physarum {

struct Outcome {
    /// -1 after a crash.
    int status = 0;
    QByteArray output;
    QString errors;

    QJsonObject json() const { return QJsonDocument::fromJson(output).object(); }
};

/// The real physarum-cli, in an empty folder and without a display.
class Program {
public:
    Program() {
        setVariable("DISPLAY", {});
        setVariable("WAYLAND_DISPLAY", {});
        setVariable("QT_QPA_PLATFORM", {});
        process.setWorkingDirectory(folder_.path());
    }

    /// An empty value unsets it.
    void setVariable(const QString& name, const QString& value) {
        if (value.isEmpty())
            environment_.remove(name);
        else
            environment_.insert(name, value);
        process.setProcessEnvironment(environment_);
    }

    void start(const QString& words, const QString& program = PHYSARUM_CLI) {
        process.start(program, QProcess::splitCommand(words));
    }

    Outcome finish() {
        const bool ended = process.waitForFinished(300'000);
        return {ended && process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput(), process.readAllStandardError()};
    }

    Outcome run(const QString& words) {
        start(words);
        return finish();
    }

    QString path(const QString& name) const { return folder_.filePath(name); }
    QByteArray read(const QString& name) const { return readFile(path(name)); }
    QStringList files() const { return QDir(folder_.path()).entryList(QDir::Files | QDir::Hidden); }

    QProcess process;

private:
    QTemporaryDir folder_;
    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
};

/// A table of plain fields.
struct Csv {
    explicit Csv(const QByteArray& text)
        : rows(text.trimmed().split('\n')), header(rows.takeFirst()) {}

    QByteArray field(qsizetype row, const char* column) const {
        return rows.value(row).split(',').value(header.split(',').indexOf(column), "missing");
    }
    double number(qsizetype row, const char* column) const { return field(row, column).toDouble(); }

    QByteArrayList rows;
    QByteArray header;
};

} // namespace physarum
