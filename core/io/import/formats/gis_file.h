#pragma once

#include <QByteArray>
#include <QString>

#include <string>
#include <vector>

class GDALDataset;

namespace physarum::importing {

/// Throws std::bad_alloc unless there is memory to parse this, since GDAL's parser would crash.
void checkRoomForJson(std::string_view text);

/// A file opened through GDAL, a Shapefile with its text as raw bytes.
/// Hold a GdalScope while it lives.
class GisFile {
public:
    enum Kind { Vector, Raster };

    /// `name` is for messages.
    GisFile(std::string name, Kind kind) : name_(std::move(name)), kind_(kind) {}
    ~GisFile();
    GisFile(const GisFile&) = delete;
    GisFile& operator=(const GisFile&) = delete;

    /// Opens a file, or each map file in an archive or a folder.
    void open(const QString& path);
    /// Opens text that is decoded already, along with the .prj file beside `path`.
    void openText(const QByteArray& text, const QString& path, const QString& suffix);

    /// What openText() was given.
    QByteArray text() const { return inMemory_.empty() ? QByteArray() : inMemory_.back().second; }
    /// Not empty once opened.
    const std::vector<GDALDataset*>& datasets() const { return datasets_; }

private:
    void openOne(const std::string& path);
    void addToMemory(const std::string& path, const QByteArray& bytes);

    std::string name_;
    Kind kind_;
    std::vector<GDALDataset*> datasets_;
    std::vector<std::pair<std::string, QByteArray>> inMemory_;
};

} // namespace physarum::importing
