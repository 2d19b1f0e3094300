#include "cli/graphics.h"

#include <QGuiApplication>

#include <clocale>

namespace physarum::cli {

Graphics::Graphics() {
    static int count = 1;
    static char name[] = "physarum-cli";
    static char* words[] = {name, nullptr};
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // A desktop's theme would look for a display.
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    application_ = std::make_unique<QGuiApplication>(count, words);
    // Qt has just adopted the user's locale, with its decimal comma.
    std::setlocale(LC_NUMERIC, "C");
}

Graphics::~Graphics() = default;

} // namespace physarum::cli
