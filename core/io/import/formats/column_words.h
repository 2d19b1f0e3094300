#pragma once

#include "io/import/formats/source.h"

#include <string_view>

namespace physarum::importing {

/// How well a column's name suits a meaning. Of two that suit it, the lower rank is the better.
struct NameMatch {
    int rank = 0;
    /// The name leaves no doubt, so the column's content need not bear it out.
    bool exact = false;
    /// For X and Y: the word says longitude or latitude.
    bool geographic = false;
};
std::optional<NameMatch> matchName(std::string_view name, Column meaning);

/// Whether this text could name a column that the import looks for.
bool isColumnWord(std::string_view name);

/// For one column of both coordinates: its name puts x or the longitude first.
bool namesXFirst(std::string_view name);
/// Whether this labels a row or a column of sums.
bool isTotal(std::string_view label);
/// Such as "WKT" or "geometry".
bool namesGeometry(std::string_view name);

} // namespace physarum::importing
