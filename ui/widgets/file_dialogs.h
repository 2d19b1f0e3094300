#pragma once

#include <QStringList>

class QWidget;

namespace physarum {

// All start in the folder that was last used, and give an empty path if the user cancels.

/// Filters are as in "PNG image (*.png)". A name without a suffix gets that of the chosen one.
QString askSavePath(QWidget* parent, const QString& title, const QStringList& filters,
                    const QString& suggestedStem);
QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters);
QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters);

} // namespace physarum
