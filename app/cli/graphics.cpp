#include "cli/graphics.h"

#include <QGuiApplication>

#include <clocale>
#include <cstdio>

namespace physarum::cli {

Graphics::Graphics() {
    static int count = 1;
    static char name[] = "physarum-cli";
    static char* words[] = {name, nullptr};
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // A desktop's theme would look for a display.
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    // A PDF holds its fonts in the order of a hash table, and must be the same every time.
    QHashSeed::setDeterministicGlobalSeed();
    // Qt would complain that there is no desktop session, which is as it should be.
    const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& text) {
            if (type == QtFatalMsg)
                std::fprintf(stderr, "error: %s\n", qPrintable(text));
        });
    application_ = std::make_unique<QGuiApplication>(count, words);
    qInstallMessageHandler(usual);
    // Qt has just adopted the user's locale, with its decimal comma.
    std::setlocale(LC_NUMERIC, "C");
}

Graphics::~Graphics() = default;

} // namespace physarum::cli
