#pragma once

#include <cstddef>

namespace physarum {

/// For a program to call before any thread starts.
void adaptToResourceLimits();

/// Whether standard error is a terminal that obeys escape sequences.
bool errorStreamIsTerminal();

/// A hint, which only Linux takes.
void askForHugePages(void* start, std::size_t bytes);

} // namespace physarum
