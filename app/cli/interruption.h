#pragma once

#include <stop_token>

namespace physarum::cli {

/// True once the user has pressed Ctrl+C. Until this is first called, Ctrl+C ends the program.
bool interrupted();
/// The same, for a job that takes a stop token. A Cancelled that no command catches ends the
/// program as interrupted.
std::stop_token interruption();

} // namespace physarum::cli
