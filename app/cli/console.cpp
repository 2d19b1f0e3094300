#include "cli/console.h"

#include "base/message.h"
#include "base/platform/operating_system.h"

#include <QElapsedTimer>
#include <QJsonDocument>

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace physarum::cli {

void print(const std::string& text) {
    showProgress("");
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        fail("cannot write to standard output: ", std::strerror(errno));
}

void printJson(const QJsonObject& object) {
    print(QJsonDocument(object).toJson().toStdString());
}

QJsonArray toJsonArray(const std::vector<std::string>& texts) {
    QJsonArray array;
    for (const std::string& text : texts)
        array.append(QString::fromStdString(text));
    return array;
}

void warn(const std::string& text) {
    showProgress("");
    std::fprintf(stderr, "warning: %s\n", text.c_str());
}

void showProgress(const std::string& text) {
    static const bool terminal = errorStreamIsTerminal();
    static QElapsedTimer sinceShown;
    if (!terminal || (!text.empty() && sinceShown.isValid() && sinceShown.elapsed() < 100))
        return;
    sinceShown.start();
    std::fprintf(stderr, "\r\033[K%s", text.c_str());
}

} // namespace physarum::cli
