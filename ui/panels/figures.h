#pragma once

#include "base/message.h"

#include <QString>

#include <cmath>

namespace physarum {

/// Rounded for reading: 0.8165, 1,234, 4.511e+15.
inline QString figure(double value, int digits = 4) {
    if (std::abs(value) >= 999.5 && std::abs(value) < 1e12)
        return QString::fromStdString(groupedText(std::llround(value)));
    return QString::number(value, 'g', digits);
}

inline QString percent(double share, int digits = 2) {
    return QString::fromStdString(roundedText(100 * share, digits)) + '%';
}

template <class Count>
QString count(Count number, const char* noun) {
    return QString::fromStdString(counted(number, noun));
}

} // namespace physarum
