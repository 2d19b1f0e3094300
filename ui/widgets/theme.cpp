#include "widgets/theme.h"

#include "render/drawing.h"
#include "render/palette.h"
#include "widgets/flat_style.h"
#include "widgets/keyboard_manners.h"

#include <QApplication>
#include <QToolTip>

#include <optional>

namespace physarum {

void dressApplication(QApplication& application) {
    QApplication::setStyle(newFlatStyle());
    QFont font = QApplication::font();
    font.setFamilies(fontFamilies());
    // Inter runs larger than the usual desktop fonts, and a bare X server asks for 12 points.
    font.setPointSizeF(font.pointSizeF() <= 12 ? 9.5 : 0.85 * font.pointSizeF());
    QApplication::setFont(font);
    application.installEventFilter(new KeyboardManners(&application));
}

void applyTheme(Theme theme) {
    static std::optional<Theme> current;
    if (std::exchange(current, theme) == theme)
        return;
    const bool dark = theme == Theme::Dark;
    const Palette& map = paletteOf(theme);
    const QColor window = dark ? 0x161d27 : 0xf3f4f6;
    QPalette palette(dark ? 0x232d3a : 0xffffff, window);
    palette.setColor(QPalette::Base, dark ? 0x0f151d : 0xffffff);
    palette.setColor(QPalette::AlternateBase, dark ? 0x141b24 : 0xf7f8fa);
    palette.setColor(QPalette::Mid, dark ? 0x344152 : 0xcdd2d9);
    palette.setColor(QPalette::Highlight, dark ? 0x2b8fc0 : map.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, map.quietText);
    palette.setColor(QPalette::Link, map.accent);
    palette.setColor(QPalette::BrightText, map.warning);
    palette.setColor(QPalette::ToolTipBase, palette.button().color());
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, map.text);
        palette.setColor(QPalette::Disabled, role, mixed(map.text, window, 0.6));
    }
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

} // namespace physarum
