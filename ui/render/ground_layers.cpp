#include "render/layers.h"
#include "render/palette.h"
#include "scene/raster.h"

#include <mutex>

namespace physarum {
namespace {

/// Decoding takes longer than a frame, so the last picture is kept.
QImage decoded(const Shared<std::string>& bytes) {
    static std::mutex mutex;
    static Shared<std::string> lastBytes;
    static QImage lastImage;
    const std::lock_guard lock(mutex);
    if (bytes != lastBytes) {
        lastImage = QImage::fromData(QByteArrayView(*bytes))
                        .convertToFormat(QImage::Format_ARGB32_Premultiplied);
        lastBytes = bytes;
    }
    return lastImage;
}

Layer backgroundLayer(const Background& background, const Viewport& viewport) {
    Layer layer{"Background"};
    if (const QImage image = background.image->empty() ? QImage() : decoded(background.image);
        !image.isNull()) {
        const Point half =
            Point{1, static_cast<double>(image.height()) / image.width()} * (background.width / 2);
        layer.marks.emplace_back(Bitmap{
            image, viewport.toPixels(Box{background.centre - half, background.centre + half}),
            background.opacity});
    }
    return layer;
}

Layer rasterLayer(const CostRaster& raster, const Viewport& viewport, const Palette& palette) {
    Layer layer{"Cost raster"};
    if (raster.empty())
        return layer;
    const auto [lowest, highest] = costRange(raster);
    // Enlarged by whole cells, so that every viewer shows their edges sharp.
    const int repeat = std::max(1, 1024 / std::max(raster.columns, raster.rows()));
    QImage image(raster.columns, raster.rows(), QImage::Format_ARGB32);
    for (int row = 0; row < raster.rows(); ++row) {
        for (int column = 0; column < raster.columns; ++column) {
            const double cost =
                raster.cells[static_cast<std::size_t>(row) * raster.columns + column];
            const double share =
                cost > lowest ? std::log(cost / lowest) / std::log(highest / lowest) : 0;
            image.setPixelColor(column, raster.rows() - 1 - row,
                                cost > 0
                                    ? withAlpha(palette.relief, palette.relief.alphaF() * share)
                                    : palette.sea);
        }
    }
    layer.marks.emplace_back(
        Bitmap{image.scaled(image.size() * repeat), viewport.toPixels(raster.bounds())});
    return layer;
}

Shape shapeOf(const Region& region, const Viewport& viewport, const QColor& fill,
              const QColor& stroke, double width) {
    Shape shape{{}, fill, stroke, width, true};
    for (const Ring& ring : region.rings)
        if (viewport.toPixels(boundsOf(ring)).intersects(viewport.rect().adjusted(-4, -4, 4, 4)))
            shape.lines.push_back(toPixels(ring, viewport));
    return shape;
}

} // namespace

QColor backdropOf(const Scene& scene) {
    const Palette& palette = paletteOf(scene.style.theme);
    const bool bareGraph = scene.hasGraph() && scene.regions->empty();
    return bareGraph && scene.style.theme == Theme::Light ? palette.land : palette.sea;
}

std::vector<Layer> groundLayers(const Scene& scene, const Viewport& viewport, bool transparent) {
    const Palette& palette = paletteOf(scene.style.theme);
    const bool tracing = !scene.background.image->empty();
    Layer sea{"Sea"};

    if (!transparent)
        sea.marks.emplace_back(
            Shape{.lines = {viewport.rect()}, .fill = backdropOf(scene), .closed = true});

    // Outlines lie under the fills, so that overlapping regions show as one.
    Layer coast{"Coast"};
    Layer land{"Land"};
    Layer terrain{"Terrain"};
    Layer walls{"Obstacle outlines"};
    Layer obstacles{"Obstacles"};
    for (const Region& region : *scene.regions) {
        if (region.kind == RegionKind::Land) {
            coast.marks.emplace_back(shapeOf(region, viewport, {}, palette.coast, 2));
            land.marks.emplace_back(
                shapeOf(region, viewport, withAlpha(palette.land, tracing ? 0.55 : 1), {}, 0));
        } else if (region.kind == RegionKind::Terrain) {
            const QColor tint = region.cost < 1 ? palette.cheapTerrain : palette.costlyTerrain;
            const double strength = std::min(0.12 + 0.07 * std::abs(std::log(region.cost)), 0.4);
            terrain.marks.emplace_back(
                shapeOf(region, viewport, withAlpha(tint, strength), withAlpha(tint, 0.55), 1));
        } else {
            walls.marks.emplace_back(shapeOf(region, viewport, {}, palette.obstacleOutline, 2));
            obstacles.marks.emplace_back(
                shapeOf(region, viewport, withAlpha(palette.obstacle, tracing ? 0.7 : 1), {}, 0));
        }
    }
    Shape lines{.stroke = withAlpha(palette.cheapTerrain, 0.5), .width = 2};
    for (const ExistingLine& line : *scene.existing)
        lines.lines.push_back(toPixels(line.points, viewport));
    Layer existing{"Existing lines"};
    if (!lines.lines.empty())
        existing.marks.emplace_back(std::move(lines));
    return {sea,
            backgroundLayer(scene.background, viewport),
            coast,
            land,
            rasterLayer(*scene.raster, viewport, palette),
            terrain,
            existing,
            walls,
            obstacles};
}

} // namespace physarum
