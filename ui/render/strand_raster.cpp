#include "render/strand_raster.h"

#include "base/platform/lanes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace physarum {
namespace {

/// Four pixels at a time, in the vectors that every processor has.
constexpr int lanes = 4;
PHYSARUM_LANES(Floats, float, lanes);
PHYSARUM_LANES(Ints, std::int32_t, lanes);
PHYSARUM_LANES(Pixels, std::uint32_t, lanes);
PHYSARUM_LANES(Channels, std::uint16_t, 2 * lanes);

Floats atLeast(Floats values, float bound) {
    return greaterLanes(values, Floats{bound, bound, bound, bound});
}

Floats atMost(Floats values, float bound) {
    return lesserLanes(values, Floats{bound, bound, bound, bound});
}

Floats roots(Floats values) {
    for (int i = 0; i < lanes; ++i)
        values[i] = std::sqrt(values[i]);
    return values;
}

Pixels blend(Pixels under, Pixels colour, Floats coverage) {
    const auto share = std::bit_cast<Pixels>(convertLanes<Ints>(coverage * 256.0F + 0.5F));
    const auto weight = std::bit_cast<Channels>(share | share << 16U);
    const auto mix = [&](unsigned shift) {
        const auto from = std::bit_cast<Channels>(under >> shift & 0x00ff00ffU);
        const auto to = std::bit_cast<Channels>(colour >> shift & 0x00ff00ffU);
        return std::bit_cast<Pixels>((to * weight + from * (256 - weight) + 128) >> 8U) << shift;
    };
    return mix(0) | mix(8);
}

/// Cuts a segment down to the part that can touch `area`, so that floats are precise enough.
bool clip(QLineF& line, const QRectF& area) {
    double first = 0;
    double last = 1;
    const auto narrow = [&](double from, double change, double low, double high) {
        if (change == 0)
            return from >= low && from <= high;
        const double a = (low - from) / change;
        const double b = (high - from) / change;
        first = std::max(first, std::min(a, b));
        last = std::min(last, std::max(a, b));
        return first <= last;
    };
    if (!narrow(line.x1(), line.dx(), area.left(), area.right()) ||
        !narrow(line.y1(), line.dy(), area.top(), area.bottom()))
        return false;
    line = {line.pointAt(first), line.pointAt(last)};
    return true;
}

class Pen {
public:
    Pen(QImage& image, QRgb colour, double width)
        : pixels_(reinterpret_cast<std::uint32_t*>(image.bits())),
          stride_(image.bytesPerLine() / 4), columns_(image.width()), rows_(image.height()),
          colour_(Pixels{} + colour), reach_(static_cast<float>(std::max(width, 1.0) / 2 + 0.5)),
          opacity_(static_cast<float>(std::min(width, 1.0))) {}

    /// Calls `visit(row, column, coverage)` for the groups of pixels that a segment may touch
    /// in some rows.
    template <class Visit>
    void trace(const QLineF& line, int firstRow, int endRow, Visit visit) const {
        const auto x = static_cast<float>(line.x1());
        const auto y = static_cast<float>(line.y1());
        const auto dx = static_cast<float>(line.dx());
        const auto dy = static_cast<float>(line.dy());
        const float length = std::sqrt(dx * dx + dy * dy);
        const float ux = length > 1e-6F ? dx / length : 1;
        const float uy = length > 1e-6F ? dy / length : 0;
        const float left = std::min(x, x + dx) - reach_;
        const float right = std::max(x, x + dx) + reach_;
        const bool slanted = std::abs(uy) > 0.01F && right - left > lanes;
        const float slope = slanted ? ux / uy : 0;
        const float halfSpan = slanted ? reach_ / std::abs(uy) : right - left;
        endRow = std::min({endRow, rows_, pixelAt(std::max(y, y + dy) + reach_)});
        for (int row = std::max(firstRow, pixelAt(std::min(y, y + dy) - reach_)); row < endRow;
             ++row) {
            const float down = static_cast<float>(row) + 0.5F - y;
            const float middle = x + slope * down;
            const int end = std::min(columns_, pixelAt(std::min(right, middle + halfSpan)));
            for (int column = pixelAt(std::max(left, middle - halfSpan)) / lanes * lanes;
                 column < end; column += lanes) {
                const Floats across =
                    Floats{0.5F, 1.5F, 2.5F, 3.5F} + (static_cast<float>(column) - x);
                visit(row, column,
                      coverage(across * ux + down * uy, across * uy - down * ux, length));
            }
        }
    }

    void paint(int row, int column, Floats coverage) const {
        std::uint32_t* at = pixels_ + row * stride_ + column;
        const auto update = [&](std::size_t bytes) {
            Pixels values{};
            std::memcpy(&values, at, bytes);
            values = blend(values, colour_, coverage);
            std::memcpy(at, &values, bytes);
        };
        if (column + lanes <= columns_)
            update(sizeof(Pixels));
        else
            update((columns_ - column) * sizeof(std::uint32_t));
    }

private:
    /// The first pixel whose centre lies beyond a coordinate.
    static int pixelAt(float coordinate) {
        return static_cast<int>(std::max(coordinate + 0.5F, 0.0F));
    }

    Floats coverage(Floats along, Floats aside, float length) const {
        const Floats toEnd = lesserLanes(along, length - along);
        // A hairline ends flat: round ends of a whole pixel would put a bead on every joint.
        if (opacity_ < 1)
            return atLeast(1.0F - greaterLanes(aside, 0.0F - aside), 0) *
                   atMost(atLeast(toEnd + 0.5F, 0), 1) * opacity_;
        const Floats beyond = atMost(toEnd, 0);
        return atMost(atLeast(reach_ - roots(beyond * beyond + aside * aside), 0), 1);
    }

    std::uint32_t* pixels_;
    qsizetype stride_;
    int columns_;
    int rows_;
    Pixels colour_;
    float reach_;
    float opacity_;
};

/// Where round ends overlap, blending each would bead the strand's edge. So the segments' coverage
/// is gathered first, a band of rows at a time, and each pixel is blended once.
void drawAsOne(const Pen& pen, const std::vector<QLineF>& lines, double width, QSize size) {
    constexpr int bandRows = 32;
    std::vector<std::vector<const QLineF*>> bands(size.height() / bandRows + 1);
    for (const QLineF& line : lines) {
        const auto bandAt = [&](double y) {
            return std::clamp(static_cast<int>(y), 0, size.height()) / bandRows;
        };
        for (int band = bandAt(std::min(line.y1(), line.y2()) - width);
             band <= bandAt(std::max(line.y1(), line.y2()) + width); ++band)
            bands[band].push_back(&line);
    }
    const std::size_t groups = size.width() / lanes + 1;
    std::vector<std::array<float, lanes>> gathered(bandRows * groups);
    std::vector<QPoint> touched;
    for (int band = 0; band < std::ssize(bands); ++band) {
        const auto slotAt = [&](QPoint pixel) -> auto& {
            return gathered[pixel.y() % bandRows * groups + pixel.x() / lanes];
        };
        for (const QLineF* line : bands[band]) {
            pen.trace(*line, band * bandRows, (band + 1) * bandRows,
                      [&](int row, int column, Floats coverage) {
                          auto& slot = slotAt(touched.emplace_back(column, row));
                          const auto before = std::bit_cast<Floats>(slot);
                          slot = std::bit_cast<std::array<float, lanes>>(
                              greaterLanes(before, coverage));
                      });
        }
        for (const QPoint pixel : touched)
            pen.paint(pixel.y(), pixel.x(),
                      std::bit_cast<Floats>(std::exchange(slotAt(pixel), {})));
        touched.clear();
    }
}

} // namespace

void rasterize(const Strands& strands, double scale, QImage& image) {
    const double width = strands.width * scale;
    const Pen pen(image, strands.colour.rgb(), width);
    const QRectF area = QRectF(image.rect()).adjusted(-width - 2, -width - 2, width + 2, width + 2);
    const auto inside = [&](QPointF p) {
        return p.x() >= area.left() && p.x() <= area.right() && p.y() >= area.top() &&
               p.y() <= area.bottom();
    };
    constexpr double showsBeads = 2.5;
    std::vector<QLineF> wide;
    for (const QLineF& segment : strands.segments) {
        QLineF line(segment.p1() * scale, segment.p2() * scale);
        if (!(inside(line.p1()) && inside(line.p2())) && !clip(line, area))
            continue;
        if (width >= showsBeads)
            wide.push_back(line);
        else
            pen.trace(line, 0, image.height(), [&](int row, int column, Floats coverage) {
                pen.paint(row, column, coverage);
            });
    }
    if (!wide.empty())
        drawAsOne(pen, wide, width, image.size());
}

} // namespace physarum
