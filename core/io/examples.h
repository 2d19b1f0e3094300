#pragma once

#include <string>
#include <string_view>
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
bool isExample(std::string_view name);

/// The scene file of one of them. Throws an Error that lists the choices.
std::string_view exampleText(std::string_view name);

} // namespace physarum
