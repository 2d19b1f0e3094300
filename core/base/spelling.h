#pragma once

#include <string_view>
#include <vector>

namespace physarum {

/// The known word that `typed` is most likely a slip for, or empty if none is close.
std::string_view likeliest(std::string_view typed, const std::vector<std::string_view>& known);

} // namespace physarum
