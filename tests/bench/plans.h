#pragma once

#include <string>
#include <vector>

namespace physarum::bench {

/// Plans the scenes that FOLDER/answers.csv lists, and prints how far above the answers they are.
/// `words` are FOLDER, then perhaps "--effort E" or "--seed N", and the starts of the scenes' paths
/// to keep to. Throws an Error at the end if a plan is faulty or beats a proven optimum.
void benchPlans(const std::vector<std::string>& words);

} // namespace physarum::bench
