#include "io/import/formats/gis_file.h"

#include "io/files.h"
#include "io/gis/gdal_scope.h"
#include "scene/limits.h"

#include <QDir>
#include <QFileInfo>

#include <ogrsf_frmts.h>

#include <array>
#include <atomic>

namespace physarum::importing {
namespace {

/// The map files in a folder, which may be inside an archive.
std::vector<std::string> membersOf(const std::string& folder, bool nested, const Table& table) {
    static const QStringList suffixes{"shp", "gpkg", "geojson", "topojson", "kml", "fgb"};
    const CPLStringList names(nested ? VSIReadDirRecursive(folder.c_str())
                                     : VSIReadDir(folder.c_str()));
    std::vector<std::string> members;
    for (int index = 0; index < names.size(); ++index) {
        const std::string path = folder + "/" + names[index];
        VSIStatBufL status{};
        if (VSIStatL(path.c_str(), &status) == 0 && status.st_size > limits::fileBytes)
            fail(table.name, " holds ", names[index], ", which is larger than the limit of ",
                 limits::fileBytes >> 20, " MB");
        const QFileInfo member(names[index]);
        if (suffixes.contains(member.suffix().toLower()) && !member.fileName().startsWith('.'))
            members.push_back(path);
    }
    std::sort(members.begin(), members.end());
    return members;
}

/// Many programs mark a Shapefile as Latin-1 whatever they write in it.
bool declaresDefaultEncoding(GDALDataset& dataset) {
    if (dataset.GetDriverName() != std::string_view("ESRI Shapefile") ||
        dataset.GetLayerCount() == 0)
        return false;
    OGRLayer& layer = *dataset.GetLayer(0);
    const char* mark = layer.GetMetadataItem("LDID_VALUE", "SHAPEFILE");
    return mark && mark == std::string_view("87") &&
           !layer.GetMetadataItem("CPG_VALUE", "SHAPEFILE");
}

QString sibling(const QString& path, const QString& suffix) {
    const QFileInfo file(path);
    const QString stem = file.dir().absoluteFilePath(file.completeBaseName()) + '.';
    return QFileInfo::exists(stem + suffix.toUpper()) ? stem + suffix.toUpper() : stem + suffix;
}

} // namespace

GisFile::~GisFile() {
    for (GDALDataset* dataset : datasets_)
        GDALClose(dataset);
    for (const auto& file : inMemory_)
        VSIUnlink(file.first.c_str());
}

void GisFile::open(const QString& path, const Table& table, bool raster) {
    const QFileInfo file(path);
    const QString suffix = file.suffix().toLower();
    const std::string absolute = file.absoluteFilePath().toStdString();
    if (QStringList{"dbf", "shx", "prj", "cpg"}.contains(suffix))
        return openOne(sibling(path, "shp").toStdString(), table, raster);
    const bool zipped = QStringList{"zip", "kmz", "xlsx", "xlsm", "ods"}.contains(suffix);
    if (!zipped && !file.isDir())
        return openOne(absolute, table, raster);

    const auto members = membersOf(zipped ? "/vsizip/{" + absolute + "}" : absolute, zipped, table);
    if (zipped && suffix != "zip")
        return openOne(absolute, table, raster);
    if (members.empty())
        fail(table.name, " holds no Shapefile, GeoPackage, GeoJSON or KML",
             zipped ? ", or is damaged. Unpack any other kind of file first" : "");
    for (const std::string& member : members)
        openOne(member, table, raster);
}

void GisFile::openText(const QByteArray& text, const QString& path, const QString& suffix,
                       const Table& table, bool raster) {
    static std::atomic<int> opened = 0;
    const std::string stem = message("/vsimem/import", ++opened, "/",
                                     QFileInfo(path).completeBaseName().toStdString(), ".");
    if (const QString projection = sibling(path, "prj"); raster && QFileInfo::exists(projection))
        addToMemory(stem + "prj", toUtf8(readFile(projection)));
    addToMemory(stem + suffix.toStdString(), text);
    openOne(stem + suffix.toStdString(), table, raster);
}

void GisFile::addToMemory(const std::string& path, const QByteArray& bytes) {
    inMemory_.emplace_back(path, bytes);
    auto* data = reinterpret_cast<GByte*>(const_cast<char*>(bytes.constData()));
    VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), data, bytes.size(), FALSE));
}

void GisFile::openOne(const std::string& path, const Table& table, bool raster) {
    const GdalScope gdal;
    const std::array<const char*, 2> options{rawText_ ? "ENCODING=" : nullptr, nullptr};
    GDALDataset* dataset = GDALDataset::Open(path.c_str(), raster ? GDAL_OF_RASTER : GDAL_OF_VECTOR,
                                             nullptr, options.data());
    if (dataset && !rawText_ && declaresDefaultEncoding(*dataset)) {
        GDALClose(dataset);
        rawText_ = true;
        return openOne(path, table, raster);
    }
    if (dataset)
        datasets_.push_back(dataset);
    if (dataset && gdal.errors().empty())
        return;
    if (gdal.errors().empty())
        fail(table.name, raster ? " is not a GeoTIFF or an ESRI ASCII grid"
                                : " is damaged, or is in no format that can be imported");
    const QString cause = QString::fromStdString(gdal.errors().front());
    fail("cannot read ", table.name, ": ",
         cause.contains("SHAPE_RESTORE_SHX")
             ? "a Shapefile needs its .shx and .dbf files beside it"
             : QString(cause).replace(path.c_str(), table.name.c_str()).toStdString());
}

} // namespace physarum::importing
