#pragma once

#include <QByteArray>

#include <string_view>

namespace physarum {

/// Gives bytes to a parser: scene, table, tntp, graphml, osm, xlsx or matrix_market. An Error is a
/// proper answer and is caught. Whatever else is thrown is a fault, as is a scene that was accepted
/// but does not come back whole from its file. Returns the names of all that the bytes were
/// accepted as.
/// Without `everyRole`, the size of a table picks one role for it, which saves three readings.
std::string feed(std::string_view target, QByteArray bytes, bool everyRole = true);

} // namespace physarum
