#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace physarum {

/// How many objects each list near the top of a JSON text holds, by dotted path, as in
/// "demands.pairs". It takes one quick pass and no memory to speak of, so a text can be refused
/// before it is parsed. It stops once a list has `enough`. Text that is not JSON gives any counts.
std::map<std::string, std::size_t> countListedObjects(std::string_view json, std::size_t enough);

} // namespace physarum
