#include "render/renderer.h"

#include "render/layers.h"
#include "render/painting.h"

#include <QPainter>

namespace physarum {
namespace {

bool sameGroundLayers(const Scene& a, const Scene& b) {
    return a.regions == b.regions && a.raster == b.raster && a.elevation == b.elevation &&
           a.existing == b.existing && a.background == b.background &&
           a.style.theme == b.style.theme && a.hasGraph() == b.hasGraph();
}

/// Labels are slow to place and draw, and an edit of a plan leaves them as they are.
bool sameTerminalLayers(const Scene& a, const Scene& b) {
    return a.terminals == b.terminals && a.graph == b.graph && a.style == b.style;
}

} // namespace

QImage Renderer::render(const Subject& subject, const Viewport& viewport, double pixelRatio,
                        const std::stop_token& stop) {
    const auto drawAlone = [&](const std::vector<Layer>& layers) {
        QImage image = blankImage((viewport.size * pixelRatio).toSize());
        paint(layers, pixelRatio, image);
        return image;
    };
    const bool moved = viewport != viewport_ || pixelRatio != pixelRatio_;
    QImage ground = moved || !sameGroundLayers(*subject.scene, *drawn_.scene)
                        ? drawAlone(groundLayers(*subject.scene, viewport, false))
                        : ground_;
    if (moved || !sameTerminalLayers(*subject.scene, *drawn_.scene) ||
        subject.network != drawn_.network)
        terminals_ = drawAlone(terminalLayers(subject, viewport));
    ground_ = std::move(ground);
    drawn_ = {subject.scene, subject.network};
    viewport_ = viewport;
    pixelRatio_ = pixelRatio;

    QImage image = ground_.copy();
    if (image.isNull())
        throw std::bad_alloc();
    paint(networkLayers(subject, viewport, stop), pixelRatio, image, stop);
    QPainter(&image).drawImage(0, 0, terminals_);
    paint(annotationLayers(subject, viewport), pixelRatio, image, stop);
    image.reinterpretAsFormat(QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    return image;
}

} // namespace physarum
