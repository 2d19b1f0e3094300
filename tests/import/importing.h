#pragma once

#include "base/incidence.h"
#include "io/files.h"
#include "io/gis/gdal_scope.h"
#include "io/gis/projection.h"
#include "io/import/import.h"
#include "support/checks.h"

#include <QTemporaryDir>

#include <cpl_string.h>
#include <gdal.h>
#include <gdal_utils.h>

/// Passes if a warning of the import holds `fragment`.
#define CHECK_WARNS(imported, fragment)                                                            \
    QVERIFY2((imported).warnings().contains(fragment), qPrintable((imported).warnings()))

#define CHECK_NOTES(imported, fragment)                                                            \
    QVERIFY2((imported).notes().contains(fragment), qPrintable((imported).notes()))

#ifdef PHYSARUM_HAS_OSMIUM
#define SKIP_WITHOUT_OSMIUM()
#else
#define SKIP_WITHOUT_OSMIUM() QSKIP("this build has no libosmium")
#endif

namespace physarum {

inline QString scratchPath(const QString& name) {
    static const QTemporaryDir folder;
    return folder.filePath(name);
}

inline Source file(Role role, const QString& name, const QByteArray& bytes) {
    writeFile(scratchPath(name), bytes.toStdString());
    return {.role = role, .path = scratchPath(name)};
}

inline Source towns(const QByteArray& bytes) {
    return file(Role::Terminals, "towns.csv", bytes);
}

inline Source network(const QString& name, const QByteArray& bytes) {
    return file(Role::Network, name, bytes);
}

/// Each feature is its properties and its geometry, as JSON.
inline QByteArray collection(const QList<std::pair<QByteArray, QByteArray>>& features,
                             const QByteArray& members = {}) {
    QByteArrayList parts;
    for (const auto& [properties, geometry] : features)
        parts.append(R"({"type":"Feature","properties":{)" + properties + R"(},"geometry":)" +
                     geometry + "}");
    return R"({"type":"FeatureCollection",)" + members + R"("features":[)" + parts.join(',') + "]}";
}

inline QByteArray geometry(const char* type, const QByteArray& coordinates) {
    return QByteArray(R"({"type":")") + type + R"(","coordinates":)" + coordinates + "}";
}

inline QByteArray rectangle(double west, double south, double east, double north) {
    return geometry("Polygon",
                    QByteArray::fromStdString(message("[[[", west, ",", south, "],[", east, ",",
                                                      south, "],[", east, ",", north, "],[", west,
                                                      ",", north, "],[", west, ",", south, "]]]")));
}

/// A copy in the format that the name's suffix gives, as ogr2ogr or gdal_translate would make it.
inline Source converted(const Source& source, const QString& name, const QString& words = {}) {
    const GdalScope gdal;
    char** options = CSLTokenizeString(qUtf8Printable(words));
    GDALDatasetH from = GDALOpenEx(qUtf8Printable(source.path), 0, nullptr, nullptr, nullptr);
    const QByteArray path = scratchPath(name).toUtf8();
    if (source.role == Role::CostRaster) {
        GDALTranslateOptions* parsed = GDALTranslateOptionsNew(options, nullptr);
        GDALClose(GDALTranslate(path, from, parsed, nullptr));
        GDALTranslateOptionsFree(parsed);
    } else {
        GDALVectorTranslateOptions* parsed = GDALVectorTranslateOptionsNew(options, nullptr);
        GDALClose(GDALVectorTranslate(path, nullptr, 1, &from, parsed, nullptr));
        GDALVectorTranslateOptionsFree(parsed);
    }
    GDALClose(from);
    CSLDestroy(options);
    gdal.check("cannot convert");
    return {.role = source.role, .path = path};
}

/// An import, and short ways to ask what it gave.
struct Imported {
    explicit Imported(const std::vector<Source>& sources, ImportRequest request = {},
                      const Scene& into = {})
        : result((request.sources = sources, importInto(into, request))),
          scene(*result.network.scene) {}

    QString warnings() const { return textOf(result.warnings); }
    QString notes() const { return textOf(result.notes); }

    /// The cost of the cheapest route between the first two terminals.
    double route() const {
        const Network& network = result.network;
        const Incidence incidence(network.problem.nodeCount, network.problem.edges);
        return routeCosts(incidence, network.problem.edges, network.terminalNodes.at(0))
            .at(network.terminalNodes.at(1));
    }

    const Terminal& terminal(const std::string& label) const {
        for (const Terminal& one : scene.terminals)
            if (one.label() == label || one.id == label)
                return one;
        fail("there is no terminal ", label);
    }

    Point degrees(Point point) const { return Projection(scene.crs, degreesFor(scene.crs))(point); }
    Point place(double longitude, double latitude) const {
        return Projection(lonLatCrs, scene.crs)(Point{longitude, latitude});
    }

    /// Such as "Bern 7.4474 46.948 x12; ...": label, position and weight.
    QString terminals() const {
        QStringList all;
        for (const Terminal& one : scene.terminals) {
            const Point at = degrees(one.position);
            const auto tidy = [](double value) { return std::round(value * 1e5) / 1e5 + 0.0; };
            all.append(QString::fromStdString(
                message(one.label(), " ", tidy(at.x), " ", tidy(at.y), " x", one.weight)));
        }
        return all.join("; ");
    }

    /// Such as "A-B 3; B-C 1.5", sorted.
    QString edges() const {
        return listed(scene.graph->edges, scene.graph->nodes, &GraphEdge::cost);
    }
    QString pairs() const { return listed(*scene.demands.pairs, scene.terminals, &Demand::amount); }

    ImportResult result;
    Scene scene;

private:
    static QString textOf(const std::vector<Remark>& lines) {
        QString text;
        for (const Remark& line : lines)
            text += QString::fromStdString(line.text()) + '\n';
        return text;
    }

    template <class Link, class End>
    static QString listed(const std::vector<Link>& links, const std::vector<End>& ends,
                          double Link::*value) {
        QStringList all;
        for (const Link& link : links) {
            const auto [first, second] = std::minmax(ends[link.from].id, ends[link.to].id);
            all.append(QString::fromStdString(message(first, "-", second, " ", link.*value)));
        }
        all.sort();
        return all.join("; ");
    }
};

} // namespace physarum
