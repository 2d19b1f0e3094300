#pragma once

#include "render/drawing.h"

#include <vector>

namespace physarum {

/// Finds free places for labels, first come, first served.
class LabelPlacer {
public:
    explicit LabelPlacer(QRectF area);

    void reserve(const QRectF& rect);
    /// Moves the label to a free side of the anchor, `gap` away, and nearest to the direction
    /// `towards` if one is given. False if no side is free.
    bool place(Label& label, QPointF anchor, double gap, QPointF towards = {});

private:
    bool isFree(const QRectF& rect) const;
    QRect cellsOf(const QRectF& rect) const;

    QRectF area_;
    int columns_;
    std::vector<std::vector<QRectF>> taken_;
};

} // namespace physarum
