#pragma once

#include "io/import/source.h"

namespace physarum {

QString titleOf(Role role);
QString titleOf(Column meaning);
/// As in the list of files.
QString titleOf(const Source& source);

/// A line of the import's report, in which the command line's options are called what the dialog
/// calls them.
QString inDialogWords(const QString& line);

} // namespace physarum
