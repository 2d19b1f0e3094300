#pragma once

#include "cli/command.h"

namespace physarum::cli {

/// The program's commands, a line each.
std::string overview(const std::vector<Command>& commands);
/// The command's synopsis, and how to get its help.
std::string usageOf(const Command& command);
std::string helpFor(const Command& command);

} // namespace physarum::cli
