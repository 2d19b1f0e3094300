#include "io/matrix_market.h"
#include "support/checks.h"

#include <QStringEncoder>

using namespace physarum;

namespace {

using Rows = std::vector<std::vector<double>>;

Rows rowsOf(const QByteArray& bytes) {
    const Matrix matrix = parseMatrixMarket(bytes);
    Rows rows(matrix.rows, std::vector<double>(matrix.columns));
    for (const Matrix::Entry& entry : matrix.entries)
        rows.at(entry.row).at(entry.column) += entry.value;
    return rows;
}

QByteArray file(const char* rest) {
    return QByteArray("%%MatrixMarket matrix ") + rest;
}

} // namespace

class MatrixMarketTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryForm() {
        const std::pair<const char*, Rows> cases[] = {
            {"coordinate real general\n2 3 3\n1 3 2.5\n2 1 -1\n1 3 1", {{0, 0, 3.5}, {-1, 0, 0}}},
            {"coordinate real general\n1 2 0\n", {{0, 0}}},
            {"coordinate integer symmetric\n2 2 2\n1 1 4\n2 1 7\n", {{4, 7}, {7, 0}}},
            {"coordinate real symmetric\n2 2 1\n1 2 7\n", {{0, 7}, {7, 0}}},
            {"coordinate real skew-symmetric\n2 2 1\n2 1 7\n", {{0, -7}, {7, 0}}},
            {"coordinate pattern general\n2 2 2\n1 2\n2 2\n", {{0, 1}, {0, 1}}},
            {"array real general\n2 3\n1\n2\n3\n4\n5\n6\n", {{1, 3, 5}, {2, 4, 6}}},
            {"array integer symmetric\n2 2\n1\n2\n3\n", {{1, 2}, {2, 3}}},
            {"array real skew-symmetric\n3 3\n1\n2\n3\n", {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}}}};
        for (const auto& [text, rows] : cases)
            QVERIFY2(rowsOf(file(text)) == rows, text);
    }

    void readsAFileAsPeopleSaveIt() {
        const QByteArray loose = "\n%%matrixmarket MATRIX Coordinate Real General \n% Größe\n\n"
                                 "  2\t2   2\n% first\n1.0 1 +1.5D+1 % remark\n\n2 2 -.5e0\n\n";
        const Rows expected{{15, 0}, {0, -0.5}};
        const QByteArray wide =
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(loose);
        for (const QByteArray& bytes :
             {loose, QByteArray(loose).replace("\n", "\r\n"), QByteArray(loose).replace('\n', '\r'),
              QByteArray("\xEF\xBB\xBF" + loose), wide})
            QVERIFY(rowsOf(bytes) == expected);
    }

    void refusesAFaultWithItsLine() {
        const std::pair<const char*, const char*> cases[] = {
            {"coordinate complex general\n", "line 1: the field is \"complex\", but must be real"},
            {"coordinate real\n", "line 1: the symmetry is \"\""},
            {"array pattern general\n", "line 1: a pattern must be in coordinate format"},
            {"array real general\n", "expected the numbers of rows and columns"},
            {"array real general\n0 1\n", "line 2: the number of rows is 0"},
            {"array real general\n1 99999999999\n", "must be a whole number from 1 to 20,000,000"},
            {"array real general\n20000000 20000000\n1\n", "line 3: the file ends after 1 of its"},
            {"array real general\n2 2\n1 2\n3 4\n", "line 3: expected one value a line"},
            {"array real general\r\n1 1\r\n1\r\n2\r\n",
             "line 4: there are more entries than the 1"},
            {"array real general\n1 1\n1,5\n", "line 3: \"1,5\" is not a finite number; write"},
            {"array real general\n1 1\nnan\n", "\"nan\" is not a finite number"},
            {"array real general\n1 1\n1e999\n", "\"1e999\" is not a finite number"},
            {"array real symmetric\n2 3\n", "line 2: a matrix with a symmetry must be square"},
            {"coordinate real general\n2 2 999999999\n", "ends after 0 of its 999,999,999"},
            {"coordinate real general\n2 2 1\n0 1 1\n", "line 3: the row is 0, but must be"},
            {"coordinate real general\n2 2 1\n1 1.5 1\n", "line 3: the column is 1.5"},
            {"coordinate real general\n2 2 1\n1 1\n", "line 3: expected a row, a column and a"},
            {"coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "line 4: entries lie on both"},
            {"coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "only zeros on its diagonal"}};
        for (const auto& [text, fragment] : cases)
            CHECK_FAILS(parseMatrixMarket(file(text)), fragment);
        CHECK_FAILS(parseMatrixMarket(""), "line 1: a Matrix Market file begins with");
        CHECK_FAILS(parseMatrixMarket("\x1f\x8b\x08"), "gunzip");
        CHECK_FAILS(readMatrixMarket(fixturePath("ring.physarum")), "ring.physarum: line 1");
    }

    void writtenNumbersReadBackExactly() {
        const std::string text = matrixMarketText({{0.1, 1.0 / 3, 0}, {-2e-300, 1e22, 7}});
        QVERIFY(rowsOf(QByteArray::fromStdString(text)) ==
                Rows({{0.1, -2e-300}, {1.0 / 3, 1e22}, {0, 7}}));
    }
};

QTEST_APPLESS_MAIN(MatrixMarketTest)
#include "matrix_market_test.moc"
