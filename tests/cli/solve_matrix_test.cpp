#include "cli/program.h"
#include "io/matrix_market.h"

using namespace physarum;

namespace {

QString ring(const QString& options) {
    return QString(R"(solve-matrix "%1" "%2" %3)")
        .arg(fixturePath("ring-a.mtx"), fixturePath("ring-b.mtx"), options);
}

void writeList(const Program& program, const QString& name, const std::vector<double>& values) {
    writeFile(program.path(name), matrixMarketText({values}));
}

} // namespace

class SolveMatrixTest : public QObject {
    Q_OBJECT

private slots:
    void givesTheRingsCapacitiesFlowsAndPotentials() {
        Program program;
        const Outcome outcome =
            program.run(ring("--gap 1e-9 --json --capacities x --flows Q --potentials P"));
        CHECK_ENDS(outcome, 0, "");
        const QJsonValue json = outcome.json();
        QCOMPARE(json["status"].toString(), "converged");
        CHECK_NEAR(json["objective"].toDouble(), std::sqrt(6), 1e-9);
        // The first demand sends 2/3 along edge 1, and 1/3 along edge 3 and back along edge 2.
        const double capacity = std::sqrt(2.0 / 3);
        CHECK_NEAR(json["x"][2].toDouble(), capacity, 1e-9);
        CHECK_NEAR(json["q"][0][0].toDouble(), 2.0 / 3, 1e-9);
        CHECK_NEAR(json["q"][0][1].toDouble(), -1.0 / 3, 1e-9);
        CHECK_NEAR(json["p"][0][0].toDouble() - json["p"][0][1].toDouble(), capacity, 1e-9);

        for (const auto& [name, columns] : {std::pair{"x", QJsonValue(QJsonArray{json["x"]})},
                                            {"Q", json["q"]},
                                            {"P", json["p"]}}) {
            const Matrix matrix = readMatrixMarket(program.path(name));
            QVERIFY(matrix.rows == 3 && matrix.columns == columns.toArray().size());
            QVERIFY(!matrix.entries.empty());
            for (const auto& [row, column, value] : matrix.entries)
                QCOMPARE(value, columns[column][row].toDouble());
        }
    }

    void takesCostsAndAModel() {
        Program program;
        writeList(program, "c.mtx", {1, 1, 100});
        CHECK_NEAR(program.run(ring("--costs c.mtx --gap 1e-8 --json")).json()["cost"].toDouble(),
                   2 * std::sqrt(2), 1e-6);
        const QJsonValue json = program.run(ring("--set model.dynamics=one-norm --json")).json();
        CHECK_NEAR(json["energy"].toDouble(), 1.5, 1e-6);
        QVERIFY(json["gap"].isNull());
    }

    void saysWhatIsWrong() {
        Program program;
        writeList(program, "ones.mtx", {1, 1, 1});
        writeList(program, "short.mtx", {1, 1});
        writeList(program, "free.mtx", {1, 0, 1});
        CHECK_ENDS(program.run("solve-matrix \"" + fixturePath("ring-a.mtx") + "\" ones.mtx"), 1,
                   "column 1 of B is outside the range of A");
        CHECK_ENDS(program.run("solve-matrix ones.mtx short.mtx"), 1, "B has 2 rows");
        CHECK_ENDS(program.run("solve-matrix ones.mtx absent.mtx"), 1, "cannot read absent.mtx");
        CHECK_ENDS(program.run(ring("--costs short.mtx")), 1, "must be 3 by 1");
        CHECK_ENDS(program.run(ring("--costs free.mtx")), 1, "the cost of column 2 is 0");
        CHECK_ENDS(program.run(ring("--set model.beta=2")), 1, "model.beta is 2");
        CHECK_ENDS(program.run(ring("--set mesh.spacing=1")), 2, "must be model.KEY=VALUE");
        CHECK_ENDS(program.run("solve-matrix ones.mtx free.mtx --flows ./free.mtx"), 2,
                   "named twice");
        QCOMPARE(readMatrixMarket(program.path("free.mtx")).entries.size(), 2U);
        CHECK_ENDS(program.run(ring("--max-steps 0 --capacities x.mtx")), 3, "not converged");
        QCOMPARE(readMatrixMarket(program.path("x.mtx")).rows, 3);
    }
};

QTEST_GUILESS_MAIN(SolveMatrixTest)
#include "solve_matrix_test.moc"
