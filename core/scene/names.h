#pragma once

#include "base/message.h"
#include "scene/scene.h"

#include <array>
#include <functional>
#include <string_view>

namespace physarum {

/// The words that files and flags use for an enum's values, in their order.
constexpr auto namesOf(RegionKind) {
    return std::array{"land", "obstacle", "terrain"};
}
constexpr auto namesOf(MeshKind) {
    return std::array{"grid8", "grid16", "triangles"};
}
constexpr auto namesOf(DemandRule) {
    return std::array{"none", "all-pairs", "nearby", "gravity", "influence"};
}
constexpr auto namesOf(Theme) {
    return std::array{"dark", "light"};
}
constexpr auto namesOf(ColourMap) {
    return std::array{"ember", "slime", "tide", "ink"};
}
constexpr auto namesOf(NetworkView) {
    return std::array{"edges", "reduced", "straight"};
}
constexpr auto namesOf(GoalKind) {
    return std::array{"beta", "shortest", "budget"};
}
constexpr auto namesOf(PlanOrigin) {
    return std::array{"searched", "drawn", "imported", "pinned"};
}
constexpr auto namesOf(LinkStatus) {
    return std::array{"free", "locked", "existing"};
}

template <class Enum>
const char* nameOf(Enum value) {
    return namesOf(value).at(static_cast<std::size_t>(value));
}

/// Throws an Error that names `place` and lists the choices.
template <class Enum>
Enum valueNamed(std::string_view name, std::string_view place) {
    constexpr auto names = namesOf(Enum{});
    for (std::size_t index = 0; index < names.size(); ++index)
        if (name == names[index])
            return static_cast<Enum>(index);
    fail(place, " is \"", name, "\", but must be one of ", listed(names, std::identity()));
}

} // namespace physarum
