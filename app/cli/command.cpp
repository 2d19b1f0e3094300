#include "cli/command.h"

#include "flow/message.h"

#include <QElapsedTimer>
#include <QFileInfo>
#include <QJsonDocument>

#include <atomic>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <thread>
#include <unistd.h>

namespace physarum::cli {
namespace {

std::atomic<bool> interruptSeen = false;

void noteInterrupt(int number) {
    interruptSeen = true;
    // A second Ctrl+C ends the program at once.
    std::signal(number, SIG_DFL);
}

[[noreturn]] void refuse(const QString& option, const QString& value, const QString& rule) {
    throw UsageError(
        QString("--%1 is \"%2\", but must be %3").arg(option, value, rule).toStdString());
}

} // namespace

QString Arguments::required(const QString& option) const {
    if (!has(option))
        throw UsageError(message("--", option.toStdString(), " is required"));
    return text(option);
}

double Arguments::positiveNumber(const QString& option) const {
    const double value = text(option).toDouble();
    if (!std::isfinite(value) || value <= 0)
        refuse(option, text(option), "a number above 0");
    return value;
}

int Arguments::integer(const QString& option, int least) const {
    bool valid = false;
    const int value = text(option).toInt(&valid);
    if (!valid || value < least)
        refuse(option, text(option), QString("a whole number of %1 or more").arg(least));
    return value;
}

void print(const std::string& text) {
    showProgress("");
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        fail("cannot write to standard output: ", std::strerror(errno));
}

void printJson(const QJsonObject& object) {
    print(QJsonDocument(object).toJson().toStdString());
}

void warn(const std::string& text) {
    showProgress("");
    std::fprintf(stderr, "warning: %s\n", text.c_str());
}

void showProgress(const std::string& text) {
    static const bool terminal = isatty(STDERR_FILENO) != 0;
    static QElapsedTimer sinceShown;
    if (!terminal || (!text.empty() && sinceShown.isValid() && sinceShown.elapsed() < 100))
        return;
    sinceShown.start();
    std::fprintf(stderr, "\r\033[K%s", text.c_str());
}

bool interrupted() {
    [[maybe_unused]] static const auto previous = std::signal(SIGINT, noteInterrupt);
    return interruptSeen;
}

std::stop_token interruption() {
    static std::stop_source source;
    // A signal handler may not request a stop itself.
    static const std::jthread watcher([](const std::stop_token& closing) {
        while (!closing.stop_requested() && !interruptSeen)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        source.request_stop();
    });
    if (interrupted())
        source.request_stop();
    return source.get_token();
}

void checkWritable(const QString& path) {
    const QFileInfo file(path);
    const QFileInfo folder(file.absolutePath());
    const std::string name = path.toStdString();
    if (path.isEmpty())
        throw UsageError("the name of an output file is empty");
    if (file.isDir())
        fail("cannot write ", name, ": it is a folder");
    if (!folder.isDir())
        fail("cannot write ", name, ": there is no folder ", file.path().toStdString());
    // A file is replaced by a new one in its folder, but a device is written to.
    const bool isDevice = file.exists() && !file.isFile();
    if ((file.exists() && !file.isWritable()) || (!isDevice && !folder.isWritable()))
        fail("cannot write ", name, ": permission denied");
}

} // namespace physarum::cli
