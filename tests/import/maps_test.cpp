#include "import/importing.h"
#include "io/scene_file.h"
#include "scene/edits.h"
#include "scene/ground.h"

#include <numbers>

using namespace physarum;

namespace {

/// On WGS 84, between the equator and 1 degree north, for 1 degree of longitude.
constexpr double squareDegree = 12308.8;

Source region(const QByteArray& json) {
    return file(Role::Region, "land.geojson", json);
}

Source planar(Source source) {
    source.crs = noChoice;
    return source;
}

double areaOf(const Imported& imported) {
    return imported.result.network.ground->area();
}

Source asciiGrid(const QByteArray& cells,
                 const QByteArray& place = "xllcorner 10\nyllcorner 20\ncellsize 5\n") {
    return file(Role::CostRaster, "cost.asc",
                "ncols 3\nnrows 2\n" + place + "NODATA_value -9999\n" + cells);
}

} // namespace

class MapsTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryFormOfGeoJson_data() {
        QTest::addColumn<QByteArray>("json");
        const QByteArray square = rectangle(0, 0, 1, 1);
        QTest::newRow("geometry") << square;
        QTest::newRow("bare feature")
            << R"({"type":"Feature","properties":null,"geometry":)" + square + "}";
        QTest::newRow("collection")
            << collection({{"", square}, {"", "null"}, {"", geometry("Point", "[0,0]")}});
        QTest::newRow("geometries")
            << R"({"type":"GeometryCollection","geometries":[)" + square + "]}";
        QTest::newRow("byte-order mark") << "\xef\xbb\xbf" + square;
        QTest::newRow("clockwise, with heights")
            << geometry("Polygon", "[[[0,0,5],[0,1,5],[1,1,9],[1,0,5],[0,0,5]]]");
        QTest::newRow("open ring") << geometry("Polygon", "[[[0,0],[1,0],[1,1],[0,1]]]");
        QTest::newRow("closed line") << geometry("LineString", "[[0,0],[1,0],[1,1],[0,1],[0,0]]");
        QTest::newRow("overlapping")
            << collection({{"", rectangle(0, 0, 0.7, 1)}, {"", rectangle(0.2, 0, 1, 1)}});
        QTest::newRow("TopoJSON") << QByteArray(
            R"({"type":"Topology","transform":{"scale":[0.1,0.1],"translate":[0,0]},"objects":{"land":{"type":"GeometryCollection",)"
            R"("geometries":[{"type":"Polygon","arcs":[[0]]}]}},"arcs":[[[0,0],[10,0],[0,10],[-10,0],[0,-10]]]})");
    }
    void readsEveryFormOfGeoJson() {
        QFETCH(QByteArray, json);
        const Imported imported({region(json)});
        QCOMPARE(imported.scene.regions->size(), 1U);
        QCOMPARE(imported.scene.unit, "km");
        CHECK_NEAR(areaOf(imported), squareDegree, 1e-4);
    }

    void readsEveryContainer() {
        const Source square = region(rectangle(0, 0, 1, 1));
        for (const QString name :
             {"land.shp", "land.shp.zip", "land.gpkg", "land.kml", "land.kmz", "land.fgb"})
            CHECK_NEAR(areaOf(Imported({converted(square, name)})), squareDegree, 1e-4);
        QFile::remove(scratchPath("land.shx"));
        CHECK_FAILS(Imported({{Role::Region, scratchPath("land.shp")}}), "needs its .shx");
        CHECK_FAILS(Imported({region(rectangle(0, 0, 1, 1).chopped(9))}), "land.geojson");
    }

    void choosesLayersAndFeatures() {
        converted(region(geometry("Point", "[0,0]")), "layers.gpkg", "-nln wells");
        const Source both = region(collection({{R"("name":"West")", rectangle(0, 0, 1, 1)},
                                               {R"("name":"East")", rectangle(2, 0, 4, 1)}}));
        Source source = converted(both, "layers.gpkg", "-update -nln counties");
        CHECK_NEAR(areaOf(Imported({source})), 3 * squareDegree, 1e-3);
        converted(region(rectangle(0, 0, 9, 9)), "layers.gpkg", "-update -nln states");
        CHECK_FAILS(Imported({source}), "counties, states. Choose one with --layer");
        source.layer = "counties";
        source.filter = "name = 'East'";
        CHECK_NEAR(areaOf(Imported({source})), 2 * squareDegree, 1e-3);
    }

    void repairsInvalidRings() {
        const Imported imported(
            {planar(region(geometry("Polygon", "[[[0,0],[10,10],[10,0],[0,10],[0,0]]]")))});
        CHECK_NEAR(areaOf(imported), 50, 1e-12);
        CHECK_WARNS(imported, "repaired the invalid rings of 1 feature: feature 1");
    }

    void keepsEveryVertexOfALongCoast() {
        constexpr int count = 40'000;
        QByteArrayList points;
        for (int index = 0; index <= count; ++index) {
            const double angle = 2 * std::numbers::pi * (index % count) / count;
            points.append(message("[", std::cos(angle), ",", std::sin(angle), "]").c_str());
        }
        const Imported imported(
            {planar(region(geometry("Polygon", "[[" + points.join(',') + "]]")))});
        QCOMPARE(imported.scene.regions->front().rings.front().size(), std::size_t{count});
    }

    void dropsPartsWithoutTerminals() {
        const std::vector sources{region(collection({{"", rectangle(0, 0, 1, 1)},
                                                     {"", rectangle(1.02, 0, 1.1, 0.1)},
                                                     {"", rectangle(9, 0, 9.1, 0.1)}})),
                                  towns("lat,lon\n0.2,0.2\n0.8,0.8\n")};
        QCOMPARE(Imported(sources, {.parts = Parts::All}).scene.regions->size(), 3U);
        QCOMPARE(Imported(sources, {.parts = Parts::WithTerminals}).scene.regions->size(), 1U);
        const Imported near(sources);
        QCOMPARE(near.scene.regions->size(), 2U);
        CHECK_WARNS(near, "dropped 1 remote part");
    }

    void landThatCameFirstLosesItsIslandsToo() {
        const Source land = region(collection({{"", rectangle(0, 0, 1, 1)},
                                               {"", rectangle(1.02, 0, 1.1, 0.1)},
                                               {"", rectangle(170, 0, 171, 1)}}));
        const Source places = towns("lat,lon\n0.2,0.2\n0.8,0.8\n");
        const Scene first = Imported({land}).scene;
        QCOMPARE(first.regions->size(), 3U);
        const Imported together({land, places});
        const Imported later({places}, {}, first);
        CHECK_WARNS(later, "the scene's land: dropped 1 remote part");
        QCOMPARE(later.scene.regions->size(), 2U);
        QCOMPARE(later.terminals(), together.terminals());
        CHECK_NEAR(areaOf(later), areaOf(together), 1e-4);
        CHECK_NEAR(later.scene.mesh.spacing, together.scene.mesh.spacing, 0.02);

        const Scene whole = Imported({places}, {.parts = Parts::All}, first).scene;
        QCOMPARE(*whole.regions, *first.regions);
        const Source more = towns("lat,lon\n0.5,0.5\n");
        QCOMPARE(*Imported({more}, {}, whole).scene.regions, *first.regions);
        QCOMPARE(Imported({more}, {.parts = Parts::WithTerminals}, whole).scene.regions->size(),
                 1U);
    }

    void neverOverlooksAColumnOfWkt() {
        QCOMPARE(Imported({towns("name,WKT\nA,POINT\u00a0(1\u00a02)\n")}).terminals(), "A 1 2 x1");
        CHECK_FAILS(Imported({file(Role::Network, "e.csv", "from,to,WKT\nA,B,LINESTRING (1 2\n")}),
                    "line 2: \"LINESTRING (1 2\" is not a geometry");
    }

    void namesWhatStandsBeforeJson() {
        CHECK_FAILS(Imported({region("// saved\n" + rectangle(0, 0, 1, 1))}),
                    "is not JSON, since it starts with \"// saved\"");
    }

    void tiesTownsJustOffTheCoast() {
        const Imported imported({planar(region(rectangle(0, 0, 100, 100))),
                                 towns("name,x,y\nA,50,50\nPort,101.5,50\nRock,110,50\n")},
                                {.spacing = 1});
        CHECK_WARNS(imported, "Port is just off the land");
        CHECK_WARNS(imported, "Rock");
        QCOMPARE(imported.result.network.demandCount(), 1);
        QCOMPARE(imported.result.network.unserved.size(), 2U);
    }

    void measuresFeetInAProjectionWithoutACode() {
        // 10,000 US survey feet square, on Long Island. A .prj file names no code.
        const Source shapefile =
            converted(region(rectangle(1'000'000, 200'000, 1'010'000, 210'000)), "feet.shp",
                      "-a_srs EPSG:2263");
        QVERIFY(!readFile(scratchPath("feet.prj")).contains("2263"));
        const Imported imported({shapefile});
        QCOMPARE(imported.scene.unit, "m");
        CHECK_NEAR(areaOf(imported), std::pow(10'000 * 1200.0 / 3937, 2), 1e-4);
        QFile::remove(scratchPath("feet.prj"));
        QCOMPARE(Imported({shapefile}).scene.crs, "");
        CHECK_NEAR(areaOf(Imported({shapefile})), 1e8, 1e-12);
        CHECK_NEAR(areaOf(Imported({shapefile}, {.crs = "EPSG:2263"})), areaOf(imported), 1e-9);
    }

    void readsALegacyCrsMember() {
        // UTM zone 32 has its false origin on the equator at 9 degrees east.
        const QList<std::pair<QByteArray, QByteArray>> point{
            {R"("name":"A")", geometry("Point", "[500000,0]")}};
        const Source source = file(
            Role::Terminals, "utm.geojson",
            collection(
                point,
                R"("crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32632"}},)"));
        QCOMPARE(Imported({source}).terminals(), "A 9 0 x1");
        const Imported unnamed({file(Role::Terminals, "utm.geojson", collection(point))});
        QCOMPARE(unnamed.terminals(), "A 500000 0 x1");
        CHECK_WARNS(unnamed, "is not a longitude and a latitude");
    }

    void placesATableWithoutACrsByTheOtherFiles() {
        const Source utm =
            converted(region(rectangle(8, -1, 10, 1)), "utm.gpkg", "-t_srs EPSG:32632");
        QCOMPARE(Imported({utm, towns("name,x,y\nA,500000,0\n")}).terminals(), "A 9 0 x1");
        QCOMPARE(Imported({utm, towns("name,x,y\nA,9.5,0.25\n")}).terminals(), "A 9.5 0.25 x1");
        const std::vector sources{region(rectangle(8, -1, 10, 1)), towns("name,x,y\nA,500000,0\n")};
        CHECK_FAILS(Imported{sources}, "Name its own with --crs");
        QCOMPARE(Imported(sources, {.crs = "EPSG:32632"}).terminals(), "A 9 0 x1");
        CHECK_FAILS(Imported(sources, {.crs = "Mars"}),
                    "\"Mars\" is not a known coordinate system");
    }

    void joinsShapesAcrossThe180thMeridian() {
        const Source islanders = towns("name,lat,lon\nWest,0.5,179.6\nEast,0.5,-179.6\n");
        for (const QByteArray& json :
             {collection(
                  {{"", rectangle(179.5, 0, 180, 1)}, {"", rectangle(-179.99999, 0, -179.5, 1)}}),
              rectangle(179.5, 0, -179.5, 1), rectangle(179.5, 0, 180.5, 1)}) {
            const Imported imported({region(json), islanders});
            QCOMPARE(imported.scene.regions->size(), 1U);
            CHECK_NEAR(areaOf(imported), squareDegree, 1e-4);
            QCOMPARE(imported.result.network.demandCount(), 1);
            CHECK_NEAR(
                distance(imported.terminal("West").position, imported.terminal("East").position),
                0.8 * 111.315, 1e-4);
        }
    }

    void showsTheWholeWorld() {
        const Imported imported({region(
            collection({{"", rectangle(-100, -50, 100, 50)}, {"", rectangle(170, 0, -170, 10)}}))});
        QCOMPARE(imported.scene.regions->size(), 3U);
        const Ground& ground = *imported.result.network.ground;
        QVERIFY(ground.onLand(imported.place(-175, 5)) && ground.onLand(imported.place(0, 0)) &&
                !ground.onLand(imported.place(140, 5)));
        CHECK_WARNS(imported, "no flat map keeps their distances true");
    }

    void noticesSwappedAxes() {
        const Imported impossible({towns("name,lat,lon\nA,139.7,35.7\nB,139.6,35.4\n")});
        QCOMPARE(impossible.terminals(), "A 139.7 35.7 x1; B 139.6 35.4 x1");
        CHECK_WARNS(impossible, "latitude and longitude were swapped");
        std::vector sources{region(rectangle(6, 46, 10, 48)), towns("name,lat,lon\nA,8.5,47.4\n")};
        const Imported misplaced(sources);
        QCOMPARE(misplaced.terminals(), "A 8.5 47.4 x1");
        CHECK_WARNS(misplaced, "latitude and longitude were swapped");
        sources[1].axes = Axes::AsGiven;
        QCOMPARE(Imported(sources).terminals(), "A 47.4 8.5 x1");
        CHECK_FAILS(Imported({towns("lat,lon\n35.7,139.7\n139.6,35.4\n35.1,139.1\n")}),
                    "line 3: longitude 35.4, latitude 139.6");
    }

    void takesTerminalsFromMultipointsAndPolygons() {
        const Source several = planar(file(
            Role::Terminals, "stops.geojson",
            collection({{R"("name":"A","pop":10)", geometry("MultiPoint", "[[0,0],[4,0]]")}})));
        QCOMPARE(Imported({several}).terminals(), "A 0 0 x5; A 4 0 x5");
        const Ring hook{{0, 0}, {9, 0}, {9, 1}, {1, 1}, {1, 9}, {0, 9}};
        const Imported inside({towns("name;WKT\nA;POLYGON ((0 0,9 0,9 1,1 1,1 9,0 9,0 0))\n")});
        QVERIFY(contains({hook}, inside.terminal("A").position));
    }

    void takesPolygonsBesidePoints() {
        const QByteArray points = "name;WKT\nA;POINT (0 0)\nB;POINT (100 0)\n";
        QCOMPARE(Imported({towns(points + "School;POLYGON ((40 50,60 50,60 70,40 70,40 50))\n")})
                     .terminals(),
                 "A 0 0 x1; B 100 0 x1; School 50 60 x1");
        CHECK_WARNS(Imported({towns(points + "Land;POLYGON ((-9 -9,200 -9,50 70,-9 9,-9 -9))\n")}),
                    "dropped 1 row without a position: Land");
    }

    void believesAShapefilesTextBeforeItsCodePage() {
        const auto named = [](const QByteArray& name, const QString& written, const char* declared,
                              const QByteArray& whole = {}, const QByteArray& cut = {}) {
            const Source shapefile = converted(
                file(Role::Terminals, "p.geojson",
                     collection({{"\"name\":\"" + name + "\"", geometry("Point", "[8,47]")}})),
                "p.shp", "-overwrite -lco ENCODING=" + written);
            writeFile(scratchPath("p.cpg"), declared);
            writeFile(scratchPath("p.dbf"),
                      readFile(scratchPath("p.dbf")).replace(whole, cut).toStdString());
            return Imported({shapefile});
        };
        QCOMPARE(named("Zürich", "UTF-8", "1252").terminals(), "Zürich 8 47 x1");
        CHECK_WARNS(named("Zürich", "UTF-8", "1252"), "declares CP1252, but is read as UTF-8");
        QCOMPARE(named("Café", "CP1252", "UTF-8").terminals(), "Café 8 47 x1");
        QCOMPARE(named("Łódź", "CP1250", "1250").terminals(), "Łódź 8 47 x1");
        QCOMPARE(named("横浜市", "UTF-8", "UTF-8", "市", "\xe5\xb8 ").terminals(), "横浜 8 47 x1");
        QCOMPARE(named("横浜市", "CP932", "932", "\x8e\x73", "\x8e ").terminals(), "横浜 8 47 x1");
    }

    void decodesAShapefileThatNamesNoEncoding() {
        const Source points =
            file(Role::Terminals, "jp.geojson",
                 collection({{R"("name":"東京")", geometry("Point", "[139,35]")}}));
        const Source shapefile = converted(points, "jp.shp", "-lco ENCODING=CP932");
        QFile::remove(scratchPath("jp.cpg"));
        QCOMPARE(Imported({shapefile}).terminals(), "東京 139 35 x1");
        // Byte 29 of a .dbf file claims a code page, here Latin-1.
        QByteArray fields = readFile(scratchPath("jp.dbf"));
        fields[29] = 87;
        writeFile(scratchPath("jp.dbf"), fields.toStdString());
        QCOMPARE(Imported({shapefile}).terminals(), "東京 139 35 x1");
    }

    void addsToASceneInItsOwnProjection() {
        const Scene land = Imported({region(rectangle(0, 0, 1, 1))}).scene;
        const Source lakes = file(
            Role::Obstacles, "lakes.geojson",
            collection({{"", rectangle(0.25, 0.25, 0.75, 0.75)}, {"", rectangle(5, 5, 6, 6)}}));
        const Imported more({towns("name,lat,lon\nA,0.1,0.1\nB,0.9,0.9\n"), lakes}, {}, land);
        QCOMPARE(more.scene.crs, land.crs);
        QCOMPARE(more.scene.mesh, land.mesh);
        QCOMPARE(more.terminals(), "A 0.1 0.1 x1; B 0.9 0.9 x1");
        QCOMPARE(more.scene.regions->size(), 2U);
        CHECK_NEAR(areaOf(more), 0.75 * squareDegree, 1e-4);
        const Scene drawing = Imported({towns("x,y\n0,0\n9,9\n")}).scene;
        CHECK_FAILS(Imported({lakes}, {}, drawing), "the scene is a plain drawing");
    }

    void readsACostRaster() {
        const Source grid = asciiGrid("1 2.5 3\n-9999 0 4\n");
        const Imported imported({grid});
        const CostRaster expected{{10, 20}, 5, 3, {0, 0.003, 4, 1, 2.5, 3}, 0, {}, true};
        QCOMPARE(*imported.scene.raster, expected);
        QCOMPARE(boundsOf(imported.scene), expected.bounds());
        CHECK_WARNS(imported, "raised 1 cell of zero cost to 0.003");
        QCOMPARE(*Imported({converted(grid, "cost.tif")}).scene.raster, expected);
        QCOMPARE(*Imported({asciiGrid("1 2.5 3\nnan 0 4\n")}).scene.raster, expected);
        CHECK_FAILS(Imported({asciiGrid("1 2 3\n4 5 -6\n")}),
                    "row 2, column 3 (at 22.5, 22.5): the cost is -6");
        CHECK_FAILS(Imported({asciiGrid("1 2 3\n4 x 6\n")}), "line 8: \"x\" is not a number");
        CHECK_FAILS(Imported({asciiGrid("1 2 3\n4 5\n")}), "holds 5 cells");
        CHECK_FAILS(
            Imported({file(Role::CostRaster, "huge.asc", "ncols 40000\nnrows 2\ncellsize 1\n1")}),
            "32,000 a side");
    }

    void projectsARasterAndOutlivesItsFile() {
        const Source tiff =
            converted(asciiGrid("1 2 3\n-9999 5 6\n", "xllcorner 10\nyllcorner 60\ncellsize 1\n"),
                      "north.tif", "-a_srs EPSG:4326");
        const Imported imported({tiff});
        QFile::remove(tiff.path);
        const Ground ground(parseScene(sceneText(imported.scene).c_str()).scene);
        const std::array<double, 6> expected{0, 5, 6, 1, 2, 3};
        // Near the corners of the cells, where a coarse or shifted copy would be wrong.
        for (const int cell : {0, 1, 2, 3, 4, 5})
            for (const double inset : {0.03, 0.97})
                QCOMPARE(ground.factorAt(
                             imported.place(10 + cell % 3 + inset, (cell < 3 ? 60 : 61) + inset)),
                         expected.at(cell));
    }

    void readsExistingLines() {
        const Source rails =
            planar(file(Role::Existing, "rails.geojson",
                        geometry("MultiLineString", "[[[0,0],[50,0],[50,40]],[[9,9],[9,9]]]")));
        const Imported imported({towns("x,y\n0,0\n50,40\n"), rails}, {.existingFactor = 0.25});
        const std::vector<ExistingLine> expected{{{{0, 0}, {50, 0}, {50, 40}}, 0.25}};
        QCOMPARE(*imported.scene.existing, expected);
    }

    void followsNoReferenceToAnotherFile() {
        const Source land = region(rectangle(0, 0, 1, 1));
        const QByteArray pointer =
            "<?xml version=\"1.0\"?><OGRVRTDataSource><OGRVRTLayer name=\"land\"><SrcDataSource>" +
            land.path.toUtf8() + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
        CHECK_FAILS(Imported({file(Role::Region, "pointer.vrt", pointer)}), "pointer.vrt");
        QVERIFY(!GDALGetDriverByName("OGR_VRT") && !GDALGetDriverByName("WFS"));
    }
};

QTEST_GUILESS_MAIN(MapsTest)
#include "maps_test.moc"
