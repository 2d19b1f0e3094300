#pragma once

// As much of Qt Test as the solver's tests use, for platforms where only the solver is built.
// CMakeLists.txt beside this file does moc's job of listing the tests.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <initializer_list>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>

class QObject {};

struct QString : std::string {
    QString(const char* text) : std::string(text) {}
    QString(std::string text) : std::string(std::move(text)) {}

    static QString fromUtf8(const char* text) { return text; }
    bool contains(const std::string& fragment) const { return find(fragment) != npos; }
};

namespace QTest {

inline int failures = 0;

inline void qSleep(int milliseconds) {
    std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
}

inline bool verify(bool holds, const char* text, const char* file, int line) {
    if (!holds)
        std::printf("%s:%d: %s\n", file, line, text);
    failures += holds ? 0 : 1;
    return holds;
}

/// Qt compares doubles to twelve digits.
template <class Actual, class Expected>
bool same(const Actual& actual, const Expected& expected) {
    if constexpr (std::is_floating_point_v<Actual>)
        return actual == expected ||
               std::abs(actual - expected) * 1e12 <= std::min(std::abs(actual), std::abs(expected));
    else
        return actual == expected;
}

template <class Suite>
int run(std::initializer_list<std::pair<const char*, void (Suite::*)()>> tests) {
    Suite suite;
    for (const auto& [name, test] : tests) {
        const int before = failures;
        (suite.*test)();
        std::printf("%s %s\n", failures == before ? "PASS" : "FAIL", name);
    }
    return failures == 0 && tests.size() > 0 ? 0 : 1;
}

} // namespace QTest

#define Q_OBJECT friend int main();
#define slots
#define qPrintable(text) (text).c_str()
#define QVERIFY2(condition, text)                                                                  \
    do {                                                                                           \
        const bool verified = static_cast<bool>(condition);                                        \
        if (!QTest::verify(verified, text, __FILE__, __LINE__))                                    \
            return;                                                                                \
    } while (false)
#define QVERIFY(condition) QVERIFY2(condition, #condition)
#define QCOMPARE(actual, expected)                                                                 \
    QVERIFY2(QTest::same(actual, expected), #actual " is not " #expected)
#define QTEST_APPLESS_MAIN(Suite) using TestSuite = Suite;
