#pragma once

#include "base/message.h"

#include <QFileInfo>
#include <QTest>

#include <cmath>

/// Passes if `actual` is within `tolerance` of `expected`, relative to it (absolute around 0).
#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    do {                                                                                           \
        const double checkedActual = (actual);                                                     \
        const double checkedExpected = (expected);                                                 \
        const double checkedScale = checkedExpected == 0 ? 1 : std::abs(checkedExpected);          \
        QVERIFY2(                                                                                  \
            std::abs(checkedActual - checkedExpected) <= (tolerance)*checkedScale,                 \
            physarum::message(#actual " is ", checkedActual, ", not ", checkedExpected).c_str());  \
    } while (false)

/// Passes if `statement` throws an Error whose message holds `fragment`.
#define CHECK_FAILS(statement, fragment)                                                           \
    do {                                                                                           \
        QString checkedMessage = "nothing was thrown";                                             \
        try {                                                                                      \
            statement;                                                                             \
        } catch (const physarum::Error& error) {                                                   \
            checkedMessage = QString::fromUtf8(error.what());                                      \
        }                                                                                          \
        QVERIFY2(checkedMessage.contains(fragment), qPrintable(checkedMessage));                   \
    } while (false)

#define SKIP_WITHOUT_SHARED()                                                                      \
    do {                                                                                           \
        if (!QFileInfo::exists(physarum::sharedPath("reference")))                                 \
            QSKIP("the folder of outside data is absent");                                         \
    } while (false)

namespace physarum {

inline QString fixturePath(const QString& name) {
    return PHYSARUM_SOURCE_DIR "/tests/fixtures/" + name;
}

/// Outside data, which may lie beside the project but is no part of it.
inline QString sharedPath(const QString& name) {
    return PHYSARUM_SOURCE_DIR "/../shared/" + name;
}

} // namespace physarum
