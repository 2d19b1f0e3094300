#include "widgets/file_dialogs.h"

#include <QFileDialog>
#include <QSettings>

namespace physarum {
namespace {

QString ask(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QString path = dialog.selectedFiles().front();
    QSettings().setValue("lastFolder", QFileInfo(path).absolutePath());
    return path;
}

QString lastFolder() {
    return QSettings().value("lastFolder", QDir::currentPath()).toString();
}

QString suffixOf(const QString& filter) {
    return filter.section("*.", 1, 1).section(')', 0, 0).trimmed();
}

} // namespace

QString askSavePath(QWidget* parent, const QString& title, const QStringList& filters,
                    const QString& suggestedStem) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(suffixOf(filters.front()));
    dialog.selectFile(QString(suggestedStem).replace('/', '-') + '.' + dialog.defaultSuffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&](const QString& filter) { dialog.setDefaultSuffix(suffixOf(filter)); });
    return ask(dialog);
}

QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filters);
    return ask(dialog);
}

QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title, lastFolder());
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setNameFilters(filters);
    return ask(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

} // namespace physarum
