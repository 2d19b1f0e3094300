#pragma once

#include <string>
#include <vector>

namespace physarum {

struct Example {
    /// As in "example:NAME".
    std::string name;
    std::string title;
    std::string description;
};

/// The bundled scenes, in the order in which to show them. The first is the one to start on.
std::vector<Example> examples();

} // namespace physarum
