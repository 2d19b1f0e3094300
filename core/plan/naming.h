#pragma once

#include "scene/link_network.h"
#include "scene/network.h"

namespace physarum {

/// For each junction, such as "Hannover" or "junction near Magdeburg".
std::vector<std::string> junctionNames(const Network& network, const LinkNetwork& links);

/// For each link its own name, else that of the street that it mostly follows, else such as
/// "Hannover – junction near Magdeburg".
std::vector<std::string> linkNames(const Network& network, const LinkNetwork& links);

} // namespace physarum
