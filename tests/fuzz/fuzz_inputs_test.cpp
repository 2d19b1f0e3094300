#include "fuzz/targets.h"
#include "io/files.h"

#include <QDirIterator>
#include <QTest>

/// The seeds of the fuzzer, and the inputs with which it once found a fault.
class FuzzInputsTest : public QObject {
    Q_OBJECT

private slots:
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
