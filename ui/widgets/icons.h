#pragma once

#include <QIcon>

namespace physarum {

/// A line drawing in the palette's text colour, sharp at any size. Null for a name that has none.
QIcon icon(const QString& name);

/// The program's own, in colour.
QIcon applicationIcon();

} // namespace physarum
