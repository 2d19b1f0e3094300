#pragma once

#include "io/import/import.h"

#include <QTextEdit>

namespace physarum {

/// What an import did, or why it failed. All of it is plain text that can be copied.
class ReportView : public QTextEdit {
public:
    ReportView();

    void showResult(const ImportResult& result);
    void showError(const ImportError& error);

private:
    void addParagraph(const QString& text, QPalette::ColorRole colour, bool heading = false);
    void addSection(const QString& heading, const std::vector<Remark>& lines,
                    QPalette::ColorRole colour);
};

} // namespace physarum
