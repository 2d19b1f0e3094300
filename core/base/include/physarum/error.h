#pragma once

#include <stdexcept>

namespace physarum {

/// Bad input or a failed write. The message names the place and the cause, and is fit to show.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace physarum
