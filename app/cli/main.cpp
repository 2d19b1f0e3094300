#include "base/failure.h"
#include "base/message.h"
#include "base/platform/operating_system.h"
#include "cli/command.h"
#include "cli/help.h"

#include <csignal>
#include <cstdio>

namespace physarum::cli {
namespace {

std::vector<Command> allCommands() {
    std::vector<Command> commands{
        solveCommand(), planCommand(),        scoreCommand(),  simulateCommand(), sweepCommand(),
        filmCommand(),  solveMatrixCommand(), importCommand(), examplesCommand(),
    };
    for (Command& command : commands) {
        command.options.append({"threads", "Use at most N threads.", "N"});
        command.options.append({{"h", "help"}, "Show this help."});
    }
    return commands;
}

const Command* commandNamed(const std::vector<Command>& commands, const QString& name) {
    for (const Command& command : commands)
        if (command.name == name)
            return &command;
    return nullptr;
}

/// `words` start with the command's name.
ExitStatus runCommand(const Command& command, const QStringList& words) {
    QCommandLineParser parser;
    parser.setSingleDashWordOptionMode(QCommandLineParser::ParseAsLongOptions);
    parser.addOptions(command.options);
    const bool parsed = parser.parse(words);
    if (parser.isSet("help")) {
        print(helpFor(command));
        return Done;
    }
    if (!parsed)
        throw UsageError(parser.errorText().toStdString());
    const QStringList given = parser.positionalArguments();
    if (given.size() < command.positionals.size())
        throw UsageError(message(command.positionals[given.size()].toStdString(), " is missing"));
    if (given.size() > command.positionals.size())
        throw UsageError(
            message("\"", given[command.positionals.size()].toStdString(), "\" is not expected"));
    const Arguments arguments(parser);
    // A wrong count is refused before any work is done.
    arguments.threads();
    return command.run(arguments);
}

ExitStatus dispatch(const std::vector<Command>& commands, const QStringList& words) {
    if (words.empty())
        throw UsageError("a command is missing");
    if (words.contains("--version")) {
        print("physarum-cli " PHYSARUM_VERSION "\n");
        return Done;
    }
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
        const Command* command = commandNamed(commands, words.value(1));
        print(command ? helpFor(*command) : overview(commands));
        return Done;
    }
    if (const Command* command = commandNamed(commands, words[0]))
        return runCommand(*command, words);
    throw UsageError(message("there is no command \"", words[0].toStdString(), "\""));
}

int complain(const char* text, int status) {
    showProgress("");
    std::fprintf(stderr, "error: %s\n", text);
    return status;
}

int runProgram(const QStringList& words) {
    const std::vector<Command> commands = allCommands();
    try {
        return dispatch(commands, words);
    } catch (const UsageError& error) {
        const Command* command = commandNamed(commands, words.value(0));
        const std::string advice = command ? usageOf(*command) : overview(commands);
        return complain(message(error.what(), "\n\n", advice.substr(0, advice.size() - 1)).c_str(),
                        WrongUsage);
    } catch (const Cancelled&) {
        return complain("interrupted", 128 + SIGINT);
    } catch (const std::bad_alloc&) {
        return complain(outOfMemory, BadInput);
    } catch (const std::exception& error) {
        return complain(error.what(), BadInput);
    }
}

} // namespace
} // namespace physarum::cli

int main(int argc, char** argv) {
    physarum::adaptToResourceLimits();
    QStringList words;
    for (int i = 1; i < argc; ++i)
        words.append(QString::fromLocal8Bit(argv[i]));
    return physarum::cli::runProgram(words);
}
