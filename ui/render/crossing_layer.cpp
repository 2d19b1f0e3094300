#include "render/crossing_layer.h"

#include "render/palette.h"
#include "scene/ground.h"
#include "scene/surface.h"

namespace physarum {
namespace {

// In pixels.
constexpr double faintestStrand = 0.45;
constexpr double clearance = 1.6;
constexpr double sideWidth = 1.1;

/// Those that show plainly, or none while they are a sheet.
std::vector<const Strands*> plainStrandsOf(const Layer& strands, const Network& network,
                                           const Viewport& viewport) {
    std::vector<const Strands*> batches;
    double drawn = 0;
    for (const Mark& mark : strands.marks)
        if (const auto* batch = std::get_if<Strands>(&mark);
            batch && batch->width > faintestStrand) {
            batches.push_back(batch);
            for (const QLineF& segment : batch->segments)
                drawn += segment.length();
        }
    // A sheet has several cells' length of strand in each cell of the mesh.
    const double cell = network.scene->mesh.spacing * viewport.scale;
    if (!network.scene->hasGraph() &&
        drawn > cell * std::max(0.3 * network.problem.nodeCount, 300.0))
        return {};
    return batches;
}

} // namespace

Layer rimLayer(const Layer& strands, const Network& network, const Viewport& viewport,
               Theme theme) {
    Layer layer{"Rims"};
    for (const Strands* batch : plainStrandsOf(strands, network, viewport))
        layer.marks.emplace_back(
            Strands{batch->segments, paletteOf(theme).land, batch->width + 2 * sideWidth});
    return layer;
}

Layer crossingLayer(const Layer& strands, const Network& network, const Viewport& viewport,
                    Theme theme) {
    Layer layer{"Crossings"};
    if (network.scene->waterCost == 0 || network.scene->hasGraph())
        return layer;
    const Palette& palette = paletteOf(theme);
    std::vector<Mark> decks;
    for (const Strands* batch : plainStrandsOf(strands, network, viewport)) {
        Strands deck{{}, palette.sea, batch->width + 2 * clearance};
        for (const QLineF& segment : batch->segments)
            for (const Surface::Stretch& stretch : network.ground->surface()->stretchesOf(
                     {viewport.toScene(segment.p1()), viewport.toScene(segment.p2())}))
                if (const QLineF line(viewport.toPixels(stretch.from),
                                      viewport.toPixels(stretch.to));
                    stretch.afloat && line.length() > 0.01)
                    deck.segments.push_back(line);
        if (deck.segments.empty())
            continue;
        layer.marks.emplace_back(Strands{deck.segments, palette.text, deck.width + 2 * sideWidth});
        decks.emplace_back(std::move(deck));
    }
    layer.marks.insert(layer.marks.end(), decks.begin(), decks.end());
    return layer;
}

} // namespace physarum
