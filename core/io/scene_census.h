#pragma once

#include <QString>

#include <string_view>

namespace physarum {

/// Throws an Error if a scene's text lists more than the limits allow. Parsing millions of items
/// takes seconds, so this comes first.
void checkCounts(std::string_view text);

/// The same for a very large file, since merely reading that takes longer than a refusal should.
void checkCountsOnDisk(const QString& path);

} // namespace physarum
