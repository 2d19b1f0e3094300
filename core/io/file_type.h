#pragma once

#include "base/message.h"

#include <QString>

namespace physarum {

/// A kind of file that can be written, known by the end of its name.
struct FileType {
    const char* title;
    /// In lower case, with its dot.
    const char* suffix;

    bool matches(const QString& path) const { return path.endsWith(suffix, Qt::CaseInsensitive); }
};

/// The format, derived from FileType, that a path asks for. Throws an Error that lists the choices.
template <class Formats>
const auto& formatFor(const QString& path, const Formats& formats) {
    for (const auto& format : formats)
        if (format.matches(path))
            return format;
    fail("cannot write ", path.toStdString(), ": its name must end in ",
         listed(
             formats, [](const FileType& type) { return type.suffix; }, " or "));
}

} // namespace physarum
