#include "render/label_placer.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace physarum {
namespace {

constexpr double cellSize = 48;

int cellOf(double coordinate) {
    return static_cast<int>(coordinate / cellSize);
}

} // namespace

LabelPlacer::LabelPlacer(QRectF area)
    : area_(area), columns_(cellOf(area.right()) + 1),
      taken_(static_cast<std::size_t>(columns_) * (cellOf(area.bottom()) + 1)) {}

QRect LabelPlacer::cellsOf(const QRectF& rect) const {
    const QRectF inside = rect & area_;
    return {QPoint(cellOf(inside.left()), cellOf(inside.top())),
            QPoint(cellOf(inside.right()), cellOf(inside.bottom()))};
}

void LabelPlacer::reserve(const QRectF& rect) {
    const QRect cells = cellsOf(rect);
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        for (int column = cells.left(); column <= cells.right(); ++column)
            taken_[row * columns_ + column].push_back(rect);
}

bool LabelPlacer::isFree(const QRectF& rect) const {
    const QRect cells = cellsOf(rect);
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        for (int column = cells.left(); column <= cells.right(); ++column)
            for (const QRectF& other : taken_[row * columns_ + column])
                if (other.intersects(rect))
                    return false;
    return area_.contains(rect);
}

bool LabelPlacer::place(Label& label, QPointF anchor, double gap, QPointF towards) {
    // In a cartographer's order of preference.
    std::array<QPointF, 8> sides{
        {{1, -1}, {1, 1}, {-1, -1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}};
    const auto liking = [towards](QPointF side) {
        return QPointF::dotProduct(side, towards) / std::hypot(side.x(), side.y());
    };
    std::stable_sort(sides.begin(), sides.end(),
                     [&](QPointF a, QPointF b) { return liking(a) > liking(b); });
    const QRectF bounds = label.bounds();
    for (const QPointF side : sides) {
        const double away = side.manhattanLength() > 1 ? 0.6 * gap : gap;
        QRectF rect = bounds;
        rect.moveCenter(anchor + QPointF(side.x() * (away + bounds.width() / 2 + 2),
                                         side.y() * (away + bounds.height() / 2)));
        if (isFree(rect)) {
            reserve(rect.adjusted(-3, -1, 3, 1));
            label.origin += rect.topLeft() - bounds.topLeft();
            return true;
        }
    }
    return false;
}

} // namespace physarum
