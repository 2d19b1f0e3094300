#pragma once

#include "cli/command.h"
#include "io/import/import.h"
#include "scene/names.h"

// The options of `import` that name files, and that say how to read them.
namespace physarum::cli {

QList<QCommandLineOption> fileOptions();
QList<QCommandLineOption> readingOptions();

/// Sets the request's sources and its CRS.
void readSources(const Arguments& arguments, ImportRequest& request);

/// Lines of the report, with each option spelt so that it would reach the file that they are about.
std::vector<std::string> inCommandWords(const std::vector<Remark>& lines,
                                        const ImportRequest& request);

/// Throws a UsageError that lists the choices.
template <class Enum>
Enum choiceOf(const QString& option, const QString& value) {
    try {
        return valueNamed<Enum>(value.toStdString(), "--" + option.toStdString());
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

} // namespace physarum::cli
