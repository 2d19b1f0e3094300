#pragma once

#include "io/import/formats/table.h"
#include "io/import/journal.h"

class GDALDataset;

namespace physarum::importing {

/// A file opened through GDAL. Hold a GdalScope while it lives.
class GisFile {
public:
    GisFile() = default;
    ~GisFile();
    GisFile(const GisFile&) = delete;
    GisFile& operator=(const GisFile&) = delete;

    /// Opens a file, or each map file in an archive or a folder.
    void open(const QString& path, const Table& table, bool raster);
    /// Opens text that is decoded already, along with the .prj file beside `path`.
    void openText(const QByteArray& text, const QString& path, const QString& suffix,
                  const Table& table, bool raster);
    /// Reads a shapefile's text as raw bytes, whatever encoding it declares.
    void keepRawText() { rawText_ = true; }

    /// Not empty once opened.
    const std::vector<GDALDataset*>& datasets() const { return datasets_; }

private:
    void openOne(const std::string& path, const Table& table, bool raster);
    void addToMemory(const std::string& path, const QByteArray& bytes);

    std::vector<GDALDataset*> datasets_;
    std::vector<std::pair<std::string, QByteArray>> inMemory_;
    bool rawText_ = false;
};

} // namespace physarum::importing
