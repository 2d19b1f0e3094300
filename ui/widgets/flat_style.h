#pragma once

class QStyle;

namespace physarum {

/// Fusion, flattened: plain fills and hairlines from the palette, in place of gradients.
QStyle* newFlatStyle();

} // namespace physarum
