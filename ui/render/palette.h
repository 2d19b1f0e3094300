#pragma once

#include "scene/style.h"

#include <QColor>

namespace physarum {

/// The colours of a map in one theme.
struct Palette {
    QColor sea;
    QColor land;
    QColor coast;
    QColor obstacle;
    QColor obstacleOutline;
    QColor costlyTerrain;
    QColor cheapTerrain;
    /// Of the dearest cell of a cost raster. It must not pass for water.
    QColor relief;
    QColor mesh;
    QColor text;
    QColor quietText;
    QColor accent;
    QColor warning;
};

const Palette& paletteOf(Theme theme);

/// The colour of a strand whose level lies between 0 and 1. Contrast with the land rises with it.
QColor strandColour(ColourMap map, Theme theme, double level);

QColor mixed(const QColor& from, const QColor& to, double share);
QColor withAlpha(QColor colour, double alpha);

/// For lines that are told apart by colour: orange, grey, green and blue, and then
/// four more in turn.
QColor seriesColour(int index, Theme theme);

} // namespace physarum
