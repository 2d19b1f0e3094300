#include "widgets/file_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace physarum {
namespace {

// Results should not land among the data that was last imported.
constexpr const char* workFolder = "lastFolder";
constexpr const char* dataFolder = "lastDataFolder";

QString ask(QFileDialog& dialog, const char* folder = workFolder) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QString path = dialog.selectedFiles().front();
    QSettings().setValue(folder, QFileInfo(path).absolutePath());
    return path;
}

QString lastFolder(const char* folder = workFolder) {
    const QSettings settings;
    return settings.value(folder, settings.value(workFolder, QDir::currentPath())).toString();
}

QString askExisting(QWidget* parent, const QString& title, const QStringList& filters,
                    const char* folder) {
    QFileDialog dialog(parent, title, lastFolder(folder));
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filters);
    return ask(dialog, folder);
}

bool mayReplace(QWidget* parent, const QString& title, const QString& path) {
    QMessageBox question(
        QMessageBox::Warning, title,
        QString("“%1” exists already. Replace it?").arg(QFileInfo(path).fileName()),
        QMessageBox::Yes | QMessageBox::No, parent);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes;
}

} // namespace

QString askSavePath(QWidget* parent, const QString& title, const std::vector<FileType>& types,
                    const QString& suggestedStem) {
    QStringList filters;
    for (const FileType& type : types)
        filters << QString("%1 (*%2)").arg(type.title, type.suffix);
    QFileDialog dialog(parent, title, lastFolder());
    const auto chosenSuffix = [&] {
        return types.at(std::max<qsizetype>(filters.indexOf(dialog.selectedNameFilter()), 0))
            .suffix;
    };
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(chosenSuffix());
    dialog.selectFile(QString(suggestedStem).replace('/', '-') + chosenSuffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&] { dialog.setDefaultSuffix(chosenSuffix()); });
    for (QString path = ask(dialog); !path.isEmpty(); path = ask(dialog)) {
        if (std::any_of(types.begin(), types.end(),
                        [&](const FileType& type) { return type.matches(path); }))
            return path;
        // Qt takes any dot for the start of a suffix, as in "Plan 1.2".
        path += chosenSuffix();
        if (!QFileInfo::exists(path) || mayReplace(parent, title, path))
            return path;
    }
    return {};
}

QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters) {
    return askExisting(parent, title, filters, workFolder);
}

QString askOpenDataPath(QWidget* parent, const QString& title, const QStringList& filters) {
    return askExisting(parent, title, filters, dataFolder);
}

QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title, lastFolder(dataFolder));
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setNameFilters(filters);
    return ask(dialog, dataFolder).isEmpty() ? QStringList() : dialog.selectedFiles();
}

void rememberFolderOf(const QString& path) {
    QSettings().setValue(workFolder, QFileInfo(path).absolutePath());
}

} // namespace physarum
