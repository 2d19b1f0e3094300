#include "support/checks.h"

/// Shows that each kind of check can fail without Qt.
class FailingTest : public QObject {
    Q_OBJECT

private slots:
    void verifies() { QVERIFY(std::sqrt(4.0) < 1); }
    void compares() { QCOMPARE(1 + 1e-9, 1.0); }
    void expectsAnError() { CHECK_FAILS(physarum::fail("one thing"), "another"); }
};

QTEST_APPLESS_MAIN(FailingTest)
#include "failing_test.moc"
