#pragma once

#include <string>
#include <vector>

namespace physarum {

/// To this many significant decimal digits.
double rounded(double value, int digits);
/// Down to 1, 2 or 5 times a power of ten.
double roundDownNicely(double value);

/// The upper of the two middle values where their count is even, and `otherwise` for none.
double median(std::vector<double> values, double otherwise = 1);

/// The shortest text that reads back as the same number, in any locale.
std::string exactText(double value);
std::string roundedText(double value, int digits);
/// 12345 as "12,345".
std::string groupedText(long long count);

} // namespace physarum
