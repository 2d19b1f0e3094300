#include "cli/program.h"
#include "import/importing.h"
#include "import/pbf.h"
#include "io/import/census/census.h"

#include <cpl_vsi.h>
#include <sys/resource.h>

using namespace physarum;

namespace {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool canCapMemory = false;
#else
constexpr bool canCapMemory = true;
#endif

/// `item` for each number from 1 to `count`, which stands in the place of every @.
QByteArray numbered(int count, const QByteArray& item, const char* separator = "") {
    const QByteArrayList parts = item.split('@');
    QByteArray text;
    for (int number = 1; number <= count; ++number)
        text.append(number > 1 ? separator : "").append(parts.join(QByteArray::number(number)));
    return text;
}

/// Makes a file of 5,000 rows large enough to be counted before it is read.
const QByteArray longName(220, 'n');

void count(const Source& source, int top = 0) {
    importing::checkLimitsBeforeReading({source}, top, {});
}

QByteArray features(const QByteArray& all) {
    return R"({"type":"FeatureCollection","features":[)" + all + "]}";
}

QByteArray feature(const QByteArray& shape) {
    return R"({"type":"Feature","properties":{"name":")" + longName + R"("},"geometry":)" + shape +
           "}";
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void countsTerminalsExactly_data() {
        QTest::addColumn<QByteArray>("whole");
        QTest::addColumn<QByteArray>("item");
        QTest::addColumn<QByteArray>("separator");
        const auto add = [](const char* name, const QByteArray& whole, const QByteArray& item,
                            const QByteArray& separator = "") {
            QTest::newRow(name) << whole << item << separator;
        };
        add("t.csv", "Towns\nname,x,y\nNowhere,,\n%Total,,\n", longName + ",@,1\n");
        add("wkt.csv", "name,WKT\n%", longName + ",POINT (@ 1)\n");
        add("t.geojson", features(feature("null") + ",%"), feature(geometry("Point", "[0.@,1,30]")),
            ",");
        add("polygons.geojson", features("%"),
            feature(geometry("Polygon", "[[[@,0],[@.5,0],[@,1],[@,0]]]")), ",");
        add("t.kml",
            "<kml><Document><!-- <Point><coordinates>1,2</coordinates></Point> "
            "-->%</Document></kml>",
            "<Placemark><name>" + longName +
                "</name><Point><coordinates>0.@,1,30</coordinates></Point></Placemark>");
        add("t.topojson",
            R"({"type":"Topology","arcs":[],"objects":{"t":{"type":"GeometryCollection","geometries":[%]}}})",
            R"({"type": "Point","coordinates":[0.@,1],"id":")" + longName + R"( Point"})", ",");
        add("t.tntp", "Node X Y ;\n~ 1 2 3\n%", "@ @ 1 ; ~" + longName + "\n");
        add("t.graphml", "<graphml><graph>%</graph></graphml>", "<node id='" + longName + "@'/>");
    }
    void countsTerminalsExactly() {
        QFETCH(QByteArray, whole);
        QFETCH(QByteArray, item);
        QFETCH(QByteArray, separator);
        const auto with = [&](int terminals) {
            return file(Role::Terminals, QTest::currentDataTag(),
                        QByteArray(whole).replace("%", numbered(terminals, item, separator)));
        };
        QVERIFY_THROWS_NO_EXCEPTION(count(with(5000)));
        const Source tooMany = with(5001);
        CHECK_FAILS(
            count(tooMany),
            QString(QTest::currentDataTag()) +
                " gives more than the limit of 5,000 terminals. Keep the heaviest with --top");
        QVERIFY_THROWS_NO_EXCEPTION(count(tooMany, 5000));
    }

    void countsOnlyTheRowsThatAFilterKeeps() {
        Source source = towns("name,x,y\n" + numbered(20'000, longName + ",@,1\n"));
        source.filter = "x > 15000";
        QVERIFY_THROWS_NO_EXCEPTION(count(source));
        source.filter = "x >= 15000";
        CHECK_FAILS(count(source), "limit of 5,000 terminals");
    }

    void refusesLayersAndSheetsBeforeTheirEnd() {
        const Source points =
            file(Role::Terminals, "p.geojson",
                 features(numbered(21'000,
                                   R"({"type":"Feature","properties":{"x":@,"y":1},"geometry":)" +
                                       geometry("Point", "[0.@,1]") + "}",
                                   ",")));
        for (const char* name : {"p.shp", "p.gpkg", "p.fgb"})
            CHECK_FAILS(Imported({converted(points, name)}),
                        "more than the limit of 5,000 terminals");
        for (const char* name : {"p.xlsx", "p.ods"})
            CHECK_FAILS(count(converted(points, name)), "more than the limit of 5,000 terminals");
    }

    void countsEachNodeOnce() {
        // Each line brings two nodes, but for the last, which repeats two.
        const QByteArray edges = "from,to\n" + numbered(1'000'000, "a@,b@\n") + "a1,b2\n";
        QVERIFY_THROWS_NO_EXCEPTION(count(file(Role::Network, "e.csv", edges)));
        // A clash of two hashes may hide a node, which reading then finds.
        CHECK_FAILS(count(file(Role::Network, "e.csv", edges + numbered(9, "a1,c@\n"))),
                    "e.csv gives more than the limit of 2,000,000 nodes");

        const QByteArray links = "<NUMBER OF LINKS> 1\n" + numbered(1'000'000, "\t@1\t@2 3 4 5;\n");
        QVERIFY_THROWS_NO_EXCEPTION(count(file(Role::Network, "e.tntp", links)));
        CHECK_FAILS(count(file(Role::Network, "e.tntp", links + numbered(9, "11 @3 3 4 5\n"))),
                    "limit of 2,000,000 nodes");

        const QByteArray line =
            feature(geometry("LineString", "[" + numbered(1'000'000, "[@,0],[@,1]", ",") + "]"));
        const QByteArray spur =
            feature(geometry("LineString", "[" + numbered(9, "[@,%]", ",") + "]"));
        const auto withSpurAt = [&](const char* y) {
            return file(Role::Network, "l.geojson",
                        features(line + "," + QByteArray(spur).replace("%", y)));
        };
        QVERIFY_THROWS_NO_EXCEPTION(count(withSpurAt("1")));
        CHECK_FAILS(count(withSpurAt("2")), "limit of 2,000,000 nodes");
    }

    void countsTheNodesOfHighways() {
        using namespace pbf;
        // Ids are written as steps, in which 2 is one up and 1 is one down.
        const auto way = [](const char* key, quint64 from, const QByteArray& steps) {
            return bytesField(3, bytesField(2, key) + bytesField(8, varint(2 * from) + steps));
        };
        const auto data = [](const QByteArray& group, bool packed) {
            const QByteArray words =
                bytesField(1, "") + bytesField(1, "waterway") + bytesField(1, "highway");
            return block("OSMData", bytesField(1, words) + bytesField(2, group), packed);
        };
        const auto country = [&](int nodes, const QByteArray& lastWay) {
            return file(Role::Network, "c.osm.pbf",
                        header() + data(bytesField(2, bytesField(1, QByteArray(nodes, 2))), true) +
                            data(way("\2", 1, QByteArray(1'999'999, 2)), true) +
                            data(lastWay, false));
        };
        const QByteArray nineDown(9, 1);
        const QByteArray spur = way("\2", 2'000'009, nineDown);
        CHECK_FAILS(count(country(2'100'000, spur)),
                    "c.osm.pbf gives more than the limit of 2,000,000 nodes");
        QVERIFY_THROWS_NO_EXCEPTION(count(country(2'000'000, spur)));
        const QByteArray sharedNodes = way("\2", 2'000'000, nineDown);
        const QByteArray river = way("\1", 2'000'009, nineDown);
        const QByteArray square = way("\2", 2'000'009, nineDown + varint(18));
        QVERIFY_THROWS_NO_EXCEPTION(count(country(2'100'000, sharedNodes + river + square)));
    }

    void countsEachPairOnce() {
        // 2,000 places have 1,999,000 pairs, and 2,001 have 2,001,000.
        const auto matrix = [](int places) {
            return file(Role::Demands, "m.csv",
                        numbered(places, ",@") +
                            numbered(places, "\n@" + QByteArray(",1").repeated(places)));
        };
        QVERIFY_THROWS_NO_EXCEPTION(count(matrix(2000)));
        CHECK_FAILS(count(matrix(2001)), "all pairs of 2,000 terminals would fit");

        const auto trips = [](const QByteArray& amount) {
            return file(
                Role::Demands, "t.tntp",
                "<NUMBER OF ZONES> 2001\n" +
                    numbered(2001, "Origin @\n" + numbered(2001, "@:" + amount + ";") + "\n"));
        };
        QVERIFY_THROWS_NO_EXCEPTION(count(trips("0.0")));
        CHECK_FAILS(count(trips("0.5")), "limit of 2,000,000 demands");
    }

    void namesTheDemandThatNeedsATerminalTooMany() {
        const QByteArray rows = "from,to\n" + numbered(2501, "a@,b@\n");
        CHECK_FAILS(
            Imported({file(Role::Network, "e.csv", rows), file(Role::Demands, "d.csv", rows)}),
            "d.csv, line 2502: the demands start or end at more nodes than the limit of 5,000");
    }

    void goesByWhatAnArchiveUnpacksTo() {
        const GdalScope gdal;
        const QByteArray megabyte(1 << 20, ' ');
        VSILFILE* member =
            VSIFOpenL(qUtf8Printable("/vsizip/" + scratchPath("a.zip") + "/doc.kml"), "wb");
        QVERIFY(member);
        for (int written = 0; written < 513; ++written)
            VSIFWriteL(megabyte.data(), 1, megabyte.size(), member);
        VSIFCloseL(member);
        for (const QString name : {"a.zip", "a.kmz", "a.xlsx"}) {
            QFile::copy(scratchPath("a.zip"), scratchPath(name));
            CHECK_FAILS(Imported({{Role::Region, scratchPath(name)}}),
                        name + " unpacks to 513 MB, more than the limit of 512 MB");
        }
    }

    void saysWhichRasterWouldFit() {
        const auto grid = [](const QByteArray& size) {
            return file(Role::CostRaster, "g.asc",
                        size + "\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n");
        };
        CHECK_FAILS(Imported({grid("ncols 64000\nnrows 10")}), "32000 by 5 would fit");
        CHECK_FAILS(Imported({grid("ncols 25000\nnrows 25000")}), "20000 by 20000 would fit");
    }

    void runningOutOfMemoryIsAMessage() {
        if (!canCapMemory)
            QSKIP("a sanitizer needs more address space than any cap");
        Program program;
        program.process.setChildProcessModifier([] {
            const rlimit limit{700 << 20, 700 << 20};
            setrlimit(RLIMIT_AS, &limit);
        });
        writeFile(program.path("old.physarum"), "as it was");
        writeFile(program.path("e.csv"),
                  ("from,to\n" + numbered(990'000, "a@,b@\nb@,a@\n")).toStdString());
        writeFile(program.path("l.geojson"),
                  feature(geometry("LineString", "[" + numbered(1'900'000, "[@,0]", ",") + "]"))
                      .toStdString());
        writeFile(program.path("c.geojson"), features(program.read("l.geojson")).toStdString());
        for (const QString name : {"e.csv", "l.geojson", "c.geojson"})
            CHECK_ENDS(program.run("import -o old.physarum --network " + name), 1, "out of memory");
        QCOMPARE(program.read("old.physarum"), "as it was");
    }
};

QTEST_GUILESS_MAIN(LimitsTest)
#include "limits_test.moc"
