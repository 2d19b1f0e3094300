#include "cli/program.h"
#include "io/scene_file.h"

using namespace physarum;

class ImportCommandTest : public QObject {
    Q_OBJECT

    static void addTowns(const Program& program) {
        writeFile(program.path("towns.csv"), "name,lat,lon,pop,jobs\nAach,47.8451,8.8519,2,7\nBurg,"
                                             "52.2725,11.855,3,1\nCelle,52.6256,10.0825,4,1\n");
    }

private slots:
    void givesASceneThatSolvesAndExportsInPlace() {
        Program program;
        addTowns(program);
        const QJsonObject summary =
            program.run("import --terminals towns.csv -o t.physarum --json").json();
        QCOMPARE(summary["regions"], 1);
        QCOMPARE(summary["terminals"], 3);
        QCOMPARE(summary["demands"], 3);
        QCOMPARE(summary["total_amount"], 2 * 3 + 2 * 4 + 3 * 4);
        QCOMPARE(summary["warnings"], QJsonArray());
        const QJsonObject solved = program.run("solve t.physarum --json --links t.geojson").json();
        QCOMPARE(solved["status"], "converged");
        QCOMPARE(solved["nodes"], summary["nodes"]);
        QCOMPARE(solved["edges"], summary["edges"]);
        double nearest = 1;
        for (const auto feature :
             QJsonDocument::fromJson(program.read("t.geojson"))["features"].toArray()) {
            const QJsonValue shape = feature.toObject().value("geometry");
            if (const QJsonValue at = shape["coordinates"]; shape["type"] == "Point")
                nearest = std::min(
                    nearest, std::hypot(at[0].toDouble() - 8.8519, at[1].toDouble() - 47.8451));
        }
        QVERIFY(nearest * 111'320 < 0.1);
    }

    void optionsReachTheFileThatTheyName() {
        Program program;
        addTowns(program);
        writeFile(program.path("flows.txt"),
                  "Survey\na|b|n|m\nAach|Burg|1,500|9\nAach|Celle|2|9\n");
        CHECK_ENDS(program.run("import --terminals towns.csv --weight-column jobs -o t.physarum "
                               "--spacing 9 --set title=Trio"),
                   0, "");
        CHECK_ENDS(program.run("import --into t.physarum --demands flows.txt --delimiter bar "
                               "--header demands:2 --decimal comma "
                               "--from-column a --to-column 2 --amount-column n --where "
                               "\"demands:b = 'Burg'\" -o t.physarum"),
                   0, "skipped 1 row");
        const Scene scene = loadScene(program.path("t.physarum")).scene;
        QCOMPARE(scene.title, "Trio");
        QCOMPARE(scene.mesh.spacing, 9);
        QCOMPARE(scene.terminals[0].weight, 7);
        QCOMPARE(*scene.demands.pairs, (std::vector<Demand>{{0, 1, 1.5}}));
    }

    void failsWithoutWriting() {
        Program program;
        addTowns(program);
        CHECK_ENDS(program.run("import -o t.physarum"), 2, "name a file");
        CHECK_ENDS(program.run("import --terminals towns.csv"), 2, "--output is required");
        CHECK_ENDS(program.run("import --terminals towns.csv -o ./towns.csv"), 2,
                   "would overwrite");
        CHECK_ENDS(program.run("import --terminals towns.csv --layout rows -o t.physarum"), 2,
                   "needs a file given with --demands");
        CHECK_ENDS(program.run("import --terminals towns.csv --parts some -o t.physarum"), 2,
                   "near, with-terminals, all");
        CHECK_ENDS(program.run("import --region towns.csv -o t.physarum"), 1,
                   "towns.csv holds no polygons");
        CHECK_ENDS(program.run("import --terminals towns.csv --spacing 0.001 -o t.physarum"), 1,
                   "would fit");
        QFile huge(program.path("huge.gpkg"));
        QVERIFY(huge.open(QIODevice::WriteOnly) && huge.resize(513LL << 20));
        CHECK_ENDS(program.run("import --region huge.gpkg -o t.physarum"), 1, "limit of 512 MB");
        QCOMPARE(program.files(), QStringList({"huge.gpkg", "towns.csv"}));
    }

    void aFailureShowsTheReportAndAnOptionThatWorks() {
        Program program;
        addTowns(program);
        writeFile(program.path("trips.csv"), "a|b|count\nAach|Burg|1\nAach|Rome|2\n");
        const QString both = "import -o t.physarum --terminals towns.csv --demands trips.csv";
        CHECK_ENDS(program.run(both), 1, "note: towns.csv: name = name");
        CHECK_ENDS(program.run(both + " --header demands:9"), 1,
                   "trips.csv: --header demands:LINE is 9");
        QCOMPARE(program.run(both + " --drop-unknown --json").json()["total_amount"], 1);

        writeFile(program.path("roads.csv"), "n;WKT\n1;LINESTRING (0 0,90 0)\n2;LINESTRING (50 "
                                             "-50,50 50)\n3;LINESTRING (95 0,200 0)\n");
        QCOMPARE(
            program.run("import -o t.physarum --network roads.csv --join-crossings --snap 6 --json")
                .json()["edges"],
            6);
        CHECK_ENDS(program.run("import -o t.physarum --network roads.csv --ways canals"), 2,
                   "roads, railways, ferries");
    }

    void replacesOnlyScenes() {
        Program program;
        addTowns(program);
        writeFile(program.path("other.csv"), "a,b\n");
        CHECK_ENDS(program.run("import --terminals towns.csv -o other.csv"), 2, "is not a scene");
        QCOMPARE(program.read("other.csv"), "a,b\n");
        for (int time = 0; time < 2; ++time)
            CHECK_ENDS(program.run("import --terminals towns.csv -o scene.json"), 0, "");
    }

    void saysWhatDemandsDoToTheRule() {
        Program program;
        addTowns(program);
        writeFile(program.path("trips.csv"), "from,to,count\nAach,Burg,1\n");
        QVERIFY(program.run("import --terminals towns.csv --demands trips.csv -o t.physarum")
                    .output.contains("only the listed ones, and no rule"));
        CHECK_ENDS(program.run("import --terminals towns.csv -o t.physarum"), 0, "");
        const QString adding = "import --into t.physarum --demands trips.csv -o u.physarum --json";
        CHECK_ENDS(program.run(adding), 0,
                   "rule off, so only the listed demands count. Set --rule to all-pairs");
        const QJsonObject both = program.run(adding + " --rule all-pairs").json();
        QCOMPARE(both["demands"], 3);
        QCOMPARE(both["warnings"], QJsonArray());
    }

    void saysThatAGrownNetworkIsLeftOut() {
        Program program;
        QVERIFY(QFile::copy(fixturePath("grown-v1.physarum"), program.path("g.physarum")));
        writeFile(program.path("line.csv"), "name,WKT\nA,\"LINESTRING (0 0,1 1)\"\n");
        CHECK_ENDS(program.run("import --into g.physarum --existing line.csv -o t.physarum"), 0,
                   "the grown network of g.physarum was left out");
        QVERIFY(!loadScene(program.path("t.physarum")).growth);
    }

    void endsWithAWarningIfNothingIsServed() {
        Program program;
        writeFile(program.path("roads.csv"), "from,to,length\nA,B,1\nC,D,1\n");
        writeFile(program.path("trips.csv"), "from,to,count\nA,C,1\nB,D,1\n");
        program.process.setProcessChannelMode(QProcess::MergedChannels);
        program.start("import --network roads.csv --demands trips.csv -o t.physarum");
        QVERIFY(program.process.waitForFinished());
        QCOMPARE(program.process.exitCode(), 0);
        QVERIFY(program.process.readAll().trimmed().split('\n').back().startsWith(
            "warning: t.physarum cannot be solved: all 2 demands are unserved"));
    }

    void refusesTooManyDemands() {
        Program program;
        std::string towns = "id,x,y\n";
        std::string matrix;
        std::string ones;
        for (int town = 0; town < 2001; ++town) {
            towns += message(town, ",", town % 50, ",", town / 50, "\n");
            matrix += message(",", town);
            ones += ",1";
        }
        for (int town = 0; town < 2001; ++town)
            matrix += message("\n", town, ones);
        writeFile(program.path("towns.csv"), towns);
        writeFile(program.path("matrix.csv"), matrix);
        CHECK_ENDS(program.run("import --terminals towns.csv --demands matrix.csv -o t.physarum"),
                   1, "limit of 2,000,000 demands");
    }
};

QTEST_GUILESS_MAIN(ImportCommandTest)
#include "import_command_test.moc"
