#pragma once

#include "io/import/assembly.h"
#include "io/import/input.h"

namespace physarum::importing {

void addExistingLines(Assembly& assembly, const Input& input, double factor, Journal& journal);

} // namespace physarum::importing
