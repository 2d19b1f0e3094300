#include "cli/program.h"
#include "io/scene_file.h"
#include "support/system_limits.h"

using namespace physarum;

namespace {

/// It would run for hours, so whatever ends it came before or during its steps.
const QString endlessRun = "simulate example:tokyo --steps 2000000000 ";

constexpr unsigned gigabyte = 1U << 30U;

Outcome interrupt(Program& program, const QString& words) {
    program.start(words);
    interruptWhenReady(program.process);
    return program.finish();
}

/// Written by hand, since the program's own writer need not accept it.
void writeCrowd(const QString& path, int terminals) {
    std::string list;
    for (int i = 0; i < terminals; ++i)
        list += message(i > 0 ? "," : "", R"({"id": "T)", i, R"(", "x": )", i % 100, R"(, "y": )",
                        i / 100, "}");
    writeFile(path, R"({"format": "physarum-scene", "version": 1, "mesh": {"spacing": 2},
        "regions": [{"kind": "land", "rings": [[[0, 0], [99, 0], [99, 99], [0, 99]]]}],
        "terminals": [)" +
                        list + "]}");
}

} // namespace

class SurroundingsTest : public QObject {
    Q_OBJECT

private slots:
    void aDecimalCommaChangesNoByte() {
        Program plain;
        Program german;
        plain.setVariable("LC_ALL", "C");
        german.setVariable("LC_ALL", "de_DE.UTF-8");
        german.start("decimal_point", "locale");
        if (german.finish().output != ",\n")
            QSKIP("de_DE.UTF-8 is not in force; scripts/test generates it");
        for (const QString outputs : {"--edges e.csv --history h.csv --links l.csv --image i.png",
                                      "--links l.geojson --image i.svg",
                                      "--links l.graphml --image i.pdf", "--links l.gpkg"}) {
            const QString words =
                "simulate example:tokyo --steps 200 --dt 0.5 --set mesh.spacing=6.5 --json " +
                outputs;
            QJsonObject first = plain.run(words).json();
            QJsonObject second = german.run(words).json();
            for (const char* key : {"setup_seconds", "solve_seconds"})
                QVERIFY(first.take(key).isDouble() && second.take(key).isDouble());
            QCOMPARE(first, second);
        }
        QCOMPARE(german.files().size(), 9);
        for (const QString& name : german.files())
            QVERIFY2(plain.read(name) == german.read(name), qPrintable(name));
        QVERIFY(german.run("solve example:ring --image i.png").output.contains("2.449"));
        QCOMPARE(Csv(german.run("sweep example:ring --vary model.beta=0.5:0.7:0.1").output)
                     .field(1, "model.beta"),
                 "0.6");
    }

    void pathsMayHoldSpacesAndJapanese() {
        for (const char* locale : {"C", "C.UTF-8"}) {
            Program program;
            program.setVariable("LC_ALL", locale);
            QVERIFY(QDir().mkdir(program.path("関東 平野")));
            Scene scene = loadScene("example:tokyo").scene;
            scene.title = "東京";
            saveScene(scene, program.path("関東 平野/東 京.physarum"));
            const Outcome outcome = program.run(
                R"(solve "関東 平野/東 京.physarum" --image "関東 平野/地 図.svg" --links "路 線.gpkg")");
            QCOMPARE(outcome.status, 0);
            QCOMPARE(outcome.errors, "");
            QVERIFY(outcome.output.startsWith("東京"));
            QVERIFY(program.read("関東 平野/地 図.svg").contains("東京"));
            QVERIFY(program.read("路 線.gpkg").startsWith("SQLite"));
            CHECK_ENDS(program.run("solve 大阪.physarum"), 1, "大阪.physarum");
        }
    }

    void badOutputsAreRefusedBeforeTheRun() {
        CHECK_ENDS(Program().run(endlessRun + "--edges absent/e.csv"), 1, "no folder absent");
        CHECK_ENDS(Program().run(endlessRun + "--history ."), 1, "it is a folder");
        CHECK_ENDS(Program().run(endlessRun + "--edges e.png"), 1, ".csv");
        CHECK_ENDS(Program().run(endlessRun + "--links l.shp"), 1, ".geojson");
        CHECK_ENDS(Program().run(endlessRun + "--image i.jpg"), 1, ".png");
    }

    void aFailedWriteLeavesTheOldFileAndSparesTheOthers() {
        SKIP_UNLESS_LINUX();
        for (const QString output : {"--edges old.csv", "--image old.png", "--links old.gpkg"}) {
            Program program;
            const QString name = output.section(' ', 1);
            writeFile(program.path(name), "as it was");
            cap(program.process, Resource::FileSize, 4096);
            CHECK_ENDS(program.run("simulate example:tokyo --steps 3 --history h.csv " + output), 1,
                       "cannot write " + name);
            QCOMPARE(program.read(name), "as it was");
            QCOMPARE(program.files(), (QStringList{"h.csv", name}));
        }
    }

    void aFullStandardOutputIsAFailure() {
        SKIP_UNLESS_LINUX();
        Program program;
        program.process.setStandardOutputFile(program.path("summary.json"));
        cap(program.process, Resource::FileSize, 10);
        CHECK_ENDS(program.run("solve example:ring --json"), 1, "cannot write to standard output");
    }

    void ctrlCWritesWhatThereIs() {
        SKIP_UNLESS_LINUX();
        Program program;
        const Outcome outcome =
            interrupt(program, endlessRun + "--json --history h.csv --links l.csv");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.json()["status"], "stopped");
        QCOMPARE(Csv(program.read("h.csv")).rows.size(), outcome.json()["steps"].toInt() + 1);
        QVERIFY(Csv(program.read("l.csv")).rows.size() > 35);

        const Outcome solving =
            interrupt(program, "solve example:tokyo --set mesh.spacing=1 --gap 1e-15 --json");
        QCOMPARE(solving.status, 3);
        QCOMPARE(solving.json()["status"], "stopped");
        CHECK_ENDS(interrupt(program, "sweep example:tokyo --vary mesh.seed=1:500:1"), 3,
                   "interrupted");
    }

    void eachLimitIsRefusedWithinAGigabyte() {
        Program program;
        if (canCapMemory)
            cap(program.process, Resource::Memory, gigabyte);
        CHECK_ENDS(program.run(endlessRun + "--set mesh.spacing=0.001"), 1, "2,000,000");
        writeCrowd(program.path("terminals.physarum"), 5001);
        CHECK_ENDS(program.run("solve terminals.physarum"), 1, "5,000");
        writeCrowd(program.path("demands.physarum"), 5000);
        CHECK_ENDS(program.run("solve demands.physarum"), 1, "2,000,000");
        QVERIFY(QFile::resize(program.path("demands.physarum"), (512 << 20) + 1));
        CHECK_ENDS(program.run("solve demands.physarum"), 1, "512 MB");
        CHECK_ENDS(program.run(endlessRun + "--image i.png --width 32001"), 1, "32,000");
        CHECK_ENDS(program.run(endlessRun + "--image i.png --width 25000"), 1, "400 megapixels");
    }

    void runningOutOfMemoryIsAMessage() {
        if (!canCapMemory)
            QSKIP("memory can be capped only on Linux, and without a sanitizer");
        Program program;
        cap(program.process, Resource::Memory, gigabyte);
        CHECK_ENDS(program.run("solve example:tokyo --set mesh.spacing=0.12 --threads 2"), 1,
                   "out of memory");
        CHECK_ENDS(program.run("solve example:tokyo --image i.png --width 17000"), 1,
                   "out of memory");
        QCOMPARE(program.files(), QStringList());
    }
};

QTEST_GUILESS_MAIN(SurroundingsTest)
#include "surroundings_test.moc"
