#pragma once

#include <QByteArray>
#include <QString>

#include <functional>
#include <string_view>

namespace physarum {

/// Throws an Error that names the file if it cannot be read or passes the size limit.
QByteArray readFile(const QString& path);

/// Writes all of `bytes`, or throws an Error and leaves what was at `path` as it was.
void writeFile(const QString& path, std::string_view bytes);
/// The same for a file too large to hold at once. Asks for its pieces until one is empty.
void writeFileInPieces(const QString& path, const std::function<std::string_view()>& nextPiece);

/// UTF-8 without a byte-order mark, from bytes in UTF-8 or UTF-16. Other bytes come back unchanged.
QByteArray toUtf8(const QByteArray& bytes);

} // namespace physarum
