#pragma once

#include "scene/scene.h"

#include <QColor>
#include <QImage>

namespace physarum {

// Pictures of a scene's rasters, to lay over the land. Each fills its raster's bounds. They take
// longer than a frame to make, so the last of each is kept.

/// A pixel for each cell: the colours of its classes, or darker where it costs more.
QImage coverPicture(const Shared<CostRaster>& raster, Theme theme);

/// Hillshade lit from the north-west, with contours, and if `tinted` a colour for height.
QImage reliefPicture(const Elevation& elevation, Theme theme, bool tinted);

/// How a class shows on plain land.
QColor coverColour(const CostRaster& raster, const CoverClass& cover, Theme theme);

struct LegendEntry {
    /// Side by side in one swatch.
    std::vector<QColor> colours;
    QString text;
};

/// The commonest classes or the range of costs, and the range of heights.
std::vector<LegendEntry> groundLegend(const Scene& scene);

} // namespace physarum
