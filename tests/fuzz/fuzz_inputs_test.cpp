#include "fuzz/targets.h"
#include "io/files.h"

#include <QDirIterator>
#include <QTest>

/// The seeds of the fuzzer, and the inputs with which it once found a fault.
class FuzzInputsTest : public QObject {
    Q_OBJECT

private slots:
    void seedsGoAllTheWay() {
        const auto readAs = [](const QString& name) {
            return QString::fromStdString(physarum::feed(
                name.section('/', 0, 0).toStdString(),
                physarum::readFile(PHYSARUM_SOURCE_DIR "/tests/fuzz/inputs/" + name)));
        };
        for (const auto& [name, meaning] : {std::pair{"table/towns.csv", "terminals"},
                                            {"table/towns.csv", "nodes"},
                                            {"table/degrees.tsv", "terminals"},
                                            {"table/shapes.csv", "terminals"},
                                            {"table/matrix.csv", "demands"},
                                            {"table/pairs.txt", "demands"},
                                            {"table/pairs.txt", "network"},
                                            {"table/lines.csv", "network"},
                                            {"xlsx/parts.xml", "rows"},
                                            {"tntp/links.tntp", "network"},
                                            {"tntp/nodes.tntp", "nodes"},
                                            {"tntp/trips.tntp", "demands"},
                                            {"graphml/streets.graphml", "network"},
                                            {"scene/mesh.physarum", "scene"},
                                            {"matrix_market/array.mtx", "matrix"}})
            QVERIFY2(readAs(name).contains(meaning), name);
    }

    void isReadOrRefused_data() {
        QTest::addColumn<QFileInfo>("file");
        QDirIterator files(PHYSARUM_SOURCE_DIR "/tests/fuzz/inputs", QDir::Files,
                           QDirIterator::Subdirectories);
        QVERIFY(files.hasNext());
        while (files.hasNext()) {
            const QFileInfo file = files.nextFileInfo();
            QTest::newRow(qPrintable(file.dir().dirName() + '/' + file.fileName())) << file;
        }
    }
    void isReadOrRefused() {
        QFETCH(QFileInfo, file);
        QVERIFY_THROWS_NO_EXCEPTION(physarum::feed(file.dir().dirName().toStdString(),
                                                   physarum::readFile(file.filePath())));
    }
};

QTEST_GUILESS_MAIN(FuzzInputsTest)
#include "fuzz_inputs_test.moc"
