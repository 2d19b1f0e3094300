#pragma once

#include <QCommandLineParser>
#include <QJsonObject>

#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

namespace physarum::cli {

enum ExitStatus { Done = 0, BadInput = 1, WrongUsage = 2, NotConverged = 3 };

class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A command's parsed words. Each accessor throws a UsageError for a value of the wrong kind.
class Arguments {
public:
    explicit Arguments(const QCommandLineParser& parser) : parser_(parser) {}

    bool has(const QString& option) const { return parser_.isSet(option); }
    /// The last value given, else the option's default.
    QString text(const QString& option) const { return parser_.value(option); }
    QStringList all(const QString& option) const { return parser_.values(option); }
    QString required(const QString& option) const;
    double positiveNumber(const QString& option) const;
    int integer(const QString& option, int least) const;
    /// From --threads, which every command takes. 0 stands for one for each core.
    int threads() const { return has("threads") ? integer("threads", 1) : 0; }
    QString positional(int index) const { return parser_.positionalArguments().at(index); }

private:
    const QCommandLineParser& parser_;
};

struct Command {
    QString name;
    QString summary;
    /// The names of the positional arguments, all required.
    QStringList positionals;
    QList<QCommandLineOption> options;
    QString example;
    /// Throws an Error for bad input or a failed write.
    ExitStatus (*run)(const Arguments&);
};

Command solveCommand();
Command simulateCommand();
Command solveMatrixCommand();
Command sweepCommand();
Command filmCommand();
Command importCommand();
Command examplesCommand();

/// To standard output. Throws an Error if that fails.
void print(const std::string& text);
void printJson(const QJsonObject& object);
/// To standard error.
void warn(const std::string& text);
/// Shows a passing line on standard error if that is a terminal. Empty text clears it.
void showProgress(const std::string& text);

/// True once the user has pressed Ctrl+C. Until this is first called, Ctrl+C ends the program.
bool interrupted();
/// The same, for a job that takes a stop token. A Cancelled that no command catches ends the
/// program as interrupted.
std::stop_token interruption();

/// Throws an Error if no file can be made at `path`, so that no long run is made in vain.
void checkWritable(const QString& path);

} // namespace physarum::cli
