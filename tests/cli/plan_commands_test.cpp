#include "cli/program.h"

#include <csignal>

using namespace physarum;

namespace {

/// Four towns on a square of side 40, with dear ground from x = 25 to 35.
void writeSquare(const Program& program) {
    writeFile(program.path("square.physarum"), R"({
      "format": "physarum-scene", "version": 1, "unit": "km",
      "regions": [{"kind": "land", "rings": [[[0, 0], [60, 0], [60, 60], [0, 60]]]},
                  {"kind": "terrain", "cost": 3, "rings": [[[25, 0], [35, 0], [35, 60], [25, 60]]]}],
      "mesh": {"spacing": 4},
      "terminals": [{"id": "A", "x": 10, "y": 10, "weight": 3}, {"id": "B", "x": 50, "y": 10},
                    {"id": "C", "x": 50, "y": 50}, {"id": "D", "x": 10, "y": 50}]})");
}

double costOnSquare(const QString& wkt) {
    const QStringList points = wkt.section('(', 1).section(')', 0, 0).split(", ");
    double cost = 0;
    for (int i = 1; i < points.size(); ++i) {
        const QStringList a = points[i - 1].split(' ');
        const QStringList b = points[i].split(' ');
        const double left = std::min(a[0].toDouble(), b[0].toDouble());
        const double right = std::max(a[0].toDouble(), b[0].toDouble());
        const double dear =
            right > left
                ? std::max(std::min(right, 35.0) - std::max(left, 25.0), 0.0) / (right - left)
                : (left > 25 && left < 35 ? 1 : 0);
        cost += std::hypot(right - left, a[1].toDouble() - b[1].toDouble()) * (1 + 2 * dear);
    }
    return cost;
}

} // namespace

class PlanCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void aPlanCostsWhatItsExportedGeometryDoes() {
        Program program;
        writeSquare(program);
        const QJsonObject plan =
            program.run("plan square.physarum --beta 1.5 --effort 0.1 --json --links l.csv").json();
        const Csv links(program.read("l.csv"));
        double cost = 0;
        double objective = 0;
        double travel = 0;
        for (int row = 0; row < links.rows.size(); ++row) {
            const double own = costOnSquare(links.rows[row]);
            cost += own;
            objective += own * std::pow(links.number(row, "flow"), 2.0 / 3);
            // The geometry has commas of its own, so the columns after it count from the end.
            const QString trips = QString(links.rows[row]).section(',', -6, -6);
            travel += trips.toDouble() * links.number(row, "length");
        }
        QCOMPARE(plan["goal"], "beta");
        CHECK_NEAR(plan["build_cost"].toDouble(), cost, 1e-6);
        CHECK_NEAR(plan["objective"].toDouble(), objective, 1e-6);
        CHECK_NEAR(plan["travel"].toDouble(), travel, 1e-9);
        QVERIFY(plan["objective"].toDouble() <= plan["grown_objective"].toDouble());
        QVERIFY(plan["baselines"]["spanning_tree"]["reduced_objective"].toDouble() >= objective);
    }

    void scoreRepeatsASavedPlan() {
        Program program;
        writeSquare(program);
        const QString plan = "plan square.physarum --effort 0.1 --json -o square.physarum ";
        const QJsonObject web = program.run(plan + "--beta 1.05 --name web").json();
        const QJsonObject tree = program.run(plan + "--shortest --from web").json();
        QCOMPARE(tree["name"], "plan");
        CHECK_NEAR(tree["grown_objective"].toDouble(), web["build_cost"].toDouble(), 1e-12);
        const QByteArray saved = program.read("square.physarum");
        const QString score = "score square.physarum --json ";
        CHECK_NEAR(program.run(score + "--plan web").json()["objective"].toDouble(),
                   web["objective"].toDouble(), 1e-9);
        QCOMPARE(program.run(score).json()["objective"], tree["objective"]);
        QCOMPARE(program.read("square.physarum"), saved);
        CHECK_ENDS(program.run(score + "--plan other"), 1, "it has \"web\" and \"plan\"");
    }

    void everyLinkFormatCanBeScored() {
        Program program;
        writeSquare(program);
        writeFile(program.path("rail.csv"), "name,wkt\nRing,\"LINESTRING (10 10, 50 10, 50 48)\"\n"
                                            "Again,\"LINESTRING (50 10, 20 10)\"\n");
        const QString score = "score square.physarum --shortest --json --lines ";
        for (const QString suffix : {"csv", "geojson", "gpkg", "graphml"}) {
            const Outcome rail = program.run(score + "rail.csv --links out." + suffix);
            CHECK_ENDS(rail, 0, "out of reach, at more than 2 km from the lines: D");
            CHECK_NEAR(rail.json()["objective"].toDouble(), 60 + 38 + 2, 1e-12);
            CHECK_NEAR(rail.json()["access_length"].toDouble(), 2, 1e-12);
            QCOMPARE(rail.json()["unserved"].toArray().size(), 3);
            QVERIFY(program.read("out." + suffix).contains("loss_if_cut"));
            const Outcome again = program.run(score + "out." + suffix);
            CHECK_ENDS(again, 0, "");
            CHECK_NEAR(again.json()["objective"].toDouble(), 100, 1e-9);
        }
        writeFile(program.path("gap.csv"), "x1,y1,x2,y2\n10,10,50,10\n,10,50,50\n");
        CHECK_ENDS(program.run(score + "gap.csv"), 0, "dropped 1 feature without a line: line 3");
        writeFile(program.path("bad.csv"), "x1,y1,x2,y2\n10,10,50,10\n#REF!,10,50,50\n");
        CHECK_ENDS(program.run(score + "bad.csv"), 1, "line 3");
        CHECK_ENDS(program.run(score + "rail.csv --image rail.svg"), 0, "");
        QVERIFY(program.read("rail.svg").contains("<svg"));
    }

    void wrongRequestsAreRefused() {
        Program program;
        writeSquare(program);
        CHECK_ENDS(program.run("plan square.physarum --budget 50 --effort 0.1 -o out.physarum"), 1,
                   "budget");
        QCOMPARE(program.files(), QStringList{"square.physarum"});
        CHECK_ENDS(program.run("plan square.physarum --beta 1"), 2, "above 1 and below 2");
        CHECK_ENDS(program.run("plan square.physarum --shortest --budget 500"), 2, "only one");
        CHECK_ENDS(program.run("score square.physarum --snap 1"), 2, "--snap needs --lines");
        CHECK_ENDS(program.run("score square.physarum"), 1, "holds no plan");
    }

    void interruptionGivesTheBestSoFar() {
        Program program;
        program.start("plan example:tokyo --effort 100000 --threads 1 --json -o out.physarum");
        // The note about the goal comes once Ctrl+C is being listened for.
        program.process.setReadChannel(QProcess::StandardError);
        QVERIFY(program.process.waitForReadyRead(60'000));
        kill(static_cast<pid_t>(program.process.processId()), SIGINT);
        const Outcome outcome = program.finish();
        CHECK_ENDS(outcome, 3, "best plan found until then");
        QCOMPARE(outcome.json()["status"], "stopped");
        QVERIFY(outcome.json()["unserved"].toArray().empty());
        QVERIFY(program.read("out.physarum").contains("\"plans\""));
    }

    void aHazeNamesThePlanCommand() {
        Program program;
        const QString solve = "solve example:tokyo --gap 0.02";
        QVERIFY(program.run(solve).output.contains("physarum-cli plan"));
        QVERIFY(!program.run(solve + " --json").output.contains("physarum-cli plan"));
        QVERIFY(!program.run("solve example:bow-tie").output.contains("physarum-cli plan"));
    }
};

QTEST_GUILESS_MAIN(PlanCommandsTest)
#include "plan_commands_test.moc"
