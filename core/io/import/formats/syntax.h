#pragma once

#include "io/import/source.h"

#include <string_view>

namespace physarum::importing {

/// The bytes that tell one kind of text from another.
inline constexpr qsizetype startSize = 4096;

enum class Syntax { Binary, Pbf, Tiff, Scene, Graphml, Kml, Osm, Grid, Json, Tntp, Delimited };

/// Judges by the start of a file, in which text is not UTF-16, and by its suffix.
Syntax syntaxOf(std::string_view start, const QString& path);

/// The same for what is known to be text.
Syntax textSyntaxOf(std::string_view text, const QString& path);

/// Binary, Pbf, Tiff, or nothing for what may be text. Looks only at the start, so that large
/// binary files are left for GDAL to stream. Throws an Error for a file that is too large, or must
/// be unpacked.
std::optional<Syntax> binarySyntaxOf(const Source& source);

} // namespace physarum::importing
