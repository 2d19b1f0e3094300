#pragma once

#include "io/file_type.h"
#include "physarum/state.h"
#include "scene/link_network.h"
#include "scene/network.h"

#include <QString>

#include <string>
#include <variant>
#include <vector>

namespace physarum {

/// A further column for the links.
struct LinkColumn {
    enum class Type { Text, Real, Whole };
    /// Empty, a number or a text.
    using Cell = std::variant<std::monostate, double, std::string>;

    std::string name;
    Type type = Type::Real;
    /// One for each link.
    std::vector<Cell> cells;
};

// Each throws an Error if it cannot write, and leaves what was at `path` as it was.

/// A CSV row for every edge.
void writeEdges(const Network& network, const State& state, const QString& path);

/// The links and the terminals, as the one of `linkFileTypes` that the path names.
void writeLinks(const Network& network, const LinkNetwork& links, const QString& path,
                const std::vector<LinkColumn>& columns = {});

/// A CSV row for every step.
void writeHistory(const std::vector<Measures>& history, const QString& path);

std::vector<FileType> linkFileTypes();

} // namespace physarum
