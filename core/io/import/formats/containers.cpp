#include "io/import/formats/containers.h"

#include "io/gis/gdal_scope.h"
#include "scene/limits.h"

#include <QDir>
#include <QFileInfo>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>

namespace physarum::importing {
namespace {

bool hasSuffix(const QString& path, const QStringList& suffixes) {
    return suffixes.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

long long sizeOf(const std::string& path) {
    VSIStatBufL status{};
    return VSIStatL(path.c_str(), &status) == 0 ? status.st_size : 0;
}

/// GDAL's paths for all that is in an archive, or directly in a folder.
std::vector<std::string> membersOf(const QString& path) {
    const QFileInfo file(path);
    const std::string root = file.isDir() ? file.absoluteFilePath().toStdString() : insideOf(path);
    const CPLStringList names((file.isDir() ? VSIReadDir : VSIReadDirRecursive)(root.c_str()));
    std::vector<std::string> members;
    for (int index = 0; index < names.size(); ++index)
        members.push_back(root + "/" + names[index]);
    std::sort(members.begin(), members.end());
    return members;
}

long long unpackedSize(const QString& archive) {
    long long size = 0;
    for (const std::string& member : membersOf(archive))
        size += std::min(sizeOf(member), 1LL << 40);
    return size;
}

} // namespace

bool isXlsx(const QString& path) {
    const GdalScope gdal;
    return hasSuffix(path, {"xlsx", "xlsm", "xlsb"}) ||
           sizeOf(insideOf(path) + "/xl/workbook.xml") > 0;
}

bool isPartOfShapefile(const QString& path) {
    return hasSuffix(path, {"shp", "dbf", "shx", "prj", "cpg"});
}

std::string insideOf(const QString& archive) {
    return "/vsizip/{" + QFileInfo(archive).absoluteFilePath().toStdString() + "}";
}

std::vector<std::string> mapsIn(const QString& path) {
    std::vector<std::string> maps = membersOf(path);
    std::erase_if(maps, [](const std::string& member) {
        return !hasSuffix(member.c_str(), {"shp", "gpkg", "geojson", "topojson", "kml", "fgb"}) ||
               QFileInfo(member.c_str()).fileName().startsWith('.');
    });
    return maps;
}

void checkFileSize(const QString& path) {
    const auto check = [](const QString& file, const char* verb, long long size) {
        if (size > limits::fileBytes)
            fail(QFileInfo(file).fileName().toStdString(), verb,
                 groupedText((size + (1 << 20) - 1) >> 20), " MB, more than the limit of ",
                 limits::fileBytes >> 20, " MB. Split it, or cut out the part that you need");
    };
    for (const QString& part : isPartOfShapefile(path)
                                   ? QStringList{sibling(path, "shp"), sibling(path, "dbf")}
                                   : QStringList{path})
        check(part, " has ", QFileInfo(part).size());
    if (hasSuffix(path, {"zip", "shz", "kmz", "xlsx", "xlsm", "ods"})) {
        const GdalScope gdal;
        check(path, " unpacks to ", unpackedSize(path));
    }
}

QString sibling(const QString& path, const QString& suffix) {
    const QFileInfo file(path);
    const QString stem = file.dir().absoluteFilePath(file.completeBaseName()) + '.';
    return QFileInfo::exists(stem + suffix.toUpper()) ? stem + suffix.toUpper() : stem + suffix;
}

} // namespace physarum::importing
