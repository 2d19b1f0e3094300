#include "cli/help.h"

namespace physarum::cli {
namespace {

/// A term, and its explanation wrapped into a column beside it.
QString entry(const QString& term, const QString& explanation, int column) {
    constexpr int pageWidth = 80;
    QString text;
    QString line = ("  " + term + ' ').leftJustified(column - 1);
    for (const QString& word : explanation.split(' ')) {
        if (line.size() + 1 + word.size() > pageWidth && line.size() >= column) {
            text += line + '\n';
            line = QString(column - 1, ' ');
        }
        line += ' ' + word;
    }
    return text + line + '\n';
}

QString entry(const QCommandLineOption& option) {
    QStringList names;
    for (const QString& name : option.names())
        names.append((name.size() == 1 ? "-" : "--") + name);
    QString explanation = option.description();
    if (!option.defaultValues().empty())
        explanation += " Default: " + option.defaultValues().join(", ") + '.';
    return entry((names.join(", ") + ' ' + option.valueName()).trimmed(), explanation, 26);
}

QString synopsis(const Command& command) {
    return "Usage: physarum-cli " + (QStringList(command.name) + command.positionals).join(' ') +
           " [OPTION...]\n";
}

} // namespace

std::string overview(const std::vector<Command>& commands) {
    QString text = "Usage: physarum-cli COMMAND [OPTION...]\n\n"
                   "Designs transport networks the way a slime mould grows them.\n\nCommands:\n";
    for (const Command& command : commands)
        text += entry(command.name, command.summary, 17);
    text += "\nOptions:\n" +
            entry("-h, --help", "Show this help, or a command's after its name.", 17) +
            entry("--version", "Show the version.", 17) + "\nExample:\n  " +
            commands.front().example + '\n';
    return text.toStdString();
}

std::string usageOf(const Command& command) {
    return (synopsis(command) + "See physarum-cli " + command.name + " --help.\n").toStdString();
}

std::string helpFor(const Command& command) {
    QString text = synopsis(command) + '\n' + command.summary + '\n';
    if (command.positionals.contains("SCENE"))
        text += "SCENE is the path of a .physarum file, or example:NAME.\n";
    text += "\nOptions:\n";
    for (const QCommandLineOption& option : command.options)
        text += entry(option);
    return (text + "\nExample:\n  " + command.example + '\n').toStdString();
}

} // namespace physarum::cli
