#pragma once

#include "physarum/problem.h"

#include <QByteArray>
#include <QString>

#include <string>
#include <vector>

namespace physarum {

/// The most rows or columns that a file may declare.
inline constexpr int largestMatrixSide = 20'000'000;

/// Reads a real, integer or pattern matrix, in coordinate or array form. A symmetric or
/// skew-symmetric one comes back whole. Throws an Error that names the line and the cause.
Matrix parseMatrixMarket(const QByteArray& bytes);

/// The same, with the file's name in any Error.
Matrix readMatrixMarket(const QString& path);

/// A matrix in array form, from its columns, with numbers that read back exactly.
std::string matrixMarketText(const std::vector<std::vector<double>>& columns);

} // namespace physarum
