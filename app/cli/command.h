#pragma once

#include "cli/console.h"
#include "cli/interruption.h"

#include <QCommandLineParser>

#include <stdexcept>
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
Command planCommand();
Command scoreCommand();
Command simulateCommand();
Command solveMatrixCommand();
Command sweepCommand();
Command filmCommand();
Command importCommand();
Command examplesCommand();

} // namespace physarum::cli
