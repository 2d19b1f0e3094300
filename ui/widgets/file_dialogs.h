#pragma once

#include "io/file_type.h"

#include <QStringList>

class QWidget;

namespace physarum {

// All start in the folder that was last used, and give an empty path if the user cancels.

/// A name that does not end in the suffix of one of the types gets that of the chosen one.
QString askSavePath(QWidget* parent, const QString& title, const std::vector<FileType>& types,
                    const QString& suggestedStem);
/// Filters are as in "PNG image (*.png)".
QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters);
/// For outside data, which has a last folder of its own.
QString askOpenDataPath(QWidget* parent, const QString& title, const QStringList& filters);
QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters);

void rememberFolderOf(const QString& path);

} // namespace physarum
