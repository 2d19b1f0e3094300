#pragma once

#include <QString>

#include <string>
#include <vector>

// Archives, folders and Shapefiles: sources that are several files.

namespace physarum::importing {

bool isXlsx(const QString& path);
bool isPartOfShapefile(const QString& path);

/// GDAL's path for the inside of an archive.
std::string insideOf(const QString& archive);
/// GDAL's paths for the map files in an archive or a folder.
std::vector<std::string> mapsIn(const QString& path);

/// Throws an Error if a file, a part of its Shapefile or all that it unpacks to passes the limit.
void checkFileSize(const QString& path);

/// The file beside `path` with another suffix.
QString sibling(const QString& path, const QString& suffix);

} // namespace physarum::importing
