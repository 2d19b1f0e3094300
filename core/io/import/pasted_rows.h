#pragma once

#include <QString>

#include <optional>
#include <string>
#include <vector>

namespace physarum {

/// The trimmed cells of text from a spreadsheet or a CSV file. Blank rows are left out, and so are
/// the empty cells at the end of a row.
std::vector<std::vector<std::string>> splitRows(const QString& text);

/// A finite number with either decimal mark, and perhaps thousands separators. Where both
/// readings are possible, as in "1,234", the user's locale decides.
std::optional<double> parseNumber(const QString& cell);

} // namespace physarum
