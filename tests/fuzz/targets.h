#pragma once

#include <QByteArray>

#include <string_view>

namespace physarum {

/// Gives bytes to a parser: scene, table, tntp, graphml or matrix_market. An Error is a proper
/// answer and is caught. Whatever else is thrown is a fault, as is a scene that was accepted but
/// does not come back whole from its file.
void feed(std::string_view target, const QByteArray& bytes);

} // namespace physarum
