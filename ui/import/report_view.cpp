#include "import/report_view.h"

#include "import/wording.h"
#include "widgets/labels.h"

#include <QTextBlockFormat>

namespace physarum {

ReportView::ReportView() {
    describe(this, "Report", "What is repaired, merged or dropped, and how the files are read");
    setReadOnly(true);
    setAcceptDrops(false);
    setTabChangesFocus(true);
    document()->setDocumentMargin(8);
}

void ReportView::showResult(const ImportResult& result) {
    clear();
    if (const std::string alarm = alarmOf(result.network); !alarm.empty())
        addParagraph("This scene cannot be solved: " + QString::fromStdString(alarm),
                     QPalette::BrightText, true);
    addSection("Worth a look", result.warnings, QPalette::Text);
    addSection("How it is read", result.notes, QPalette::PlaceholderText);
}

void ReportView::showError(const ImportError& error) {
    clear();
    addParagraph("This cannot be imported yet", QPalette::BrightText, true);
    addParagraph(inDialogWords(error.cause), QPalette::Text);
    addSection("Worth a look", error.warnings, QPalette::Text);
    addSection("How it was read so far", error.notes, QPalette::PlaceholderText);
}

void ReportView::addSection(const QString& heading, const std::vector<Remark>& lines,
                            QPalette::ColorRole colour) {
    if (!lines.empty())
        addParagraph(heading, QPalette::Text, true);
    for (const Remark& line : lines)
        addParagraph(inDialogWords(line), colour);
    moveCursor(QTextCursor::Start);
}

void ReportView::addParagraph(const QString& text, QPalette::ColorRole colour, bool heading) {
    QTextCursor cursor(document());
    cursor.movePosition(QTextCursor::End);
    if (!document()->isEmpty()) {
        QTextBlockFormat spacing;
        spacing.setTopMargin(heading ? 14 : 6);
        cursor.insertBlock(spacing);
    }
    QTextCharFormat look;
    look.setForeground(palette().color(colour));
    look.setFontWeight(heading ? QFont::DemiBold : QFont::Normal);
    cursor.insertText(text, look);
}

} // namespace physarum
