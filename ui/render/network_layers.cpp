#include "analysis/reduction.h"
#include "analysis/straightening.h"
#include "base/numbers.h"
#include "base/problem_facts.h"
#include "flow/dynamics.h"
#include "render/layers.h"
#include "render/palette.h"

#include <array>
#include <bit>
#include <cstdint>

namespace physarum {
namespace {

constexpr int levelCount = 128;
/// Strands fade out between these two levels. A demand's only route never falls below the upper.
constexpr double vanishingLevel = 0.05;
constexpr double plainLevel = 0.16;

/// The median of a few hundred of `count` values.
template <class ValueAt>
double typical(std::size_t count, ValueAt valueAt) {
    std::vector<double> sample;
    for (std::size_t i = 0; i < count; i += count / 301 + 1)
        sample.push_back(valueAt(i));
    return median(std::move(sample));
}

double typicalAmount(const Problem& problem) {
    return typical(problem.demands.size() + problem.commodities.size(), [&](std::size_t i) {
        const std::size_t pairs = problem.demands.size();
        return i < pairs ? problem.demands[i].amount : amountOf(problem.commodities[i - pairs]);
    });
}

double typicalEdgePixels(const Problem& problem, const Viewport& viewport) {
    return viewport.scale * typical(problem.edges.size(), [&](std::size_t e) {
               return distance(problem.positions[problem.edges[e].from],
                               problem.positions[problem.edges[e].to]);
           });
}

/// Sorts segments into batches of one level each, thin ones first.
class Batches {
public:
    Batches(const Network& network, const Viewport& viewport, const StrandScale& scale)
        : network_(network), viewport_(viewport),
          visible_(viewport.visible().grown(40 / viewport.scale)), top_(scale.top),
          bends_(network.scene->hasGraph() || !network.bends.empty()) {
        for (std::size_t key = 0; key < levelOfKey_.size(); ++key) {
            const double share = std::bit_cast<float>(static_cast<std::uint32_t>(key << keyShift));
            levelOfKey_[key] = static_cast<std::uint8_t>(
                std::min(std::pow(share, scale.exponent) * levelCount, levelCount - 1.0));
        }
    }

    int levelOf(double strength) const {
        return levelOfKey_[std::bit_cast<std::uint32_t>(
                               static_cast<float>(std::min(std::abs(strength) / top_, 1.0))) >>
                           keyShift];
    }

    void add(Point a, Point b, int level) {
        if (std::max(a.x, b.x) >= visible_.low.x && std::min(a.x, b.x) <= visible_.high.x &&
            std::max(a.y, b.y) >= visible_.low.y && std::min(a.y, b.y) <= visible_.high.y)
            segments_[level].emplace_back(viewport_.toPixels(a), viewport_.toPixels(b));
    }

    void add(const Polyline& line, int level) {
        for (std::size_t i = 1; i < line.size(); ++i)
            add(line[i - 1], line[i], level);
    }

    void addEdge(int e, int level) {
        const Problem& problem = network_.problem;
        if (bends_)
            add(network_.course(e), level);
        else
            add(problem.positions[problem.edges[e].from], problem.positions[problem.edges[e].to],
                level);
    }

    /// `lookOf` gives the empty Strands for a level between 0 and 1.
    template <class LookOf>
    Layer layer(const QString& name, LookOf lookOf) {
        Layer result{name};
        for (int level = 0; level < levelCount; ++level) {
            if (!segments_[level].empty()) {
                Strands strands = lookOf((level + 0.5) / levelCount);
                strands.segments = std::move(segments_[level]);
                result.marks.emplace_back(std::move(strands));
            }
        }
        return result;
    }

private:
    /// A float's exponent and first bits index a table, which spares a power for each edge.
    static constexpr unsigned keyShift = 18;
    const Network& network_;
    Viewport viewport_;
    Box visible_;
    double top_;
    bool bends_;
    std::array<std::uint8_t, (std::bit_cast<std::uint32_t>(1.0F) >> keyShift) + 1> levelOfKey_{};
    std::array<std::vector<QLineF>, levelCount> segments_;
};

constexpr int vanishing = static_cast<int>(vanishingLevel * levelCount);
constexpr int plain = static_cast<int>(plainLevel * levelCount);

void addAllEdges(const Network& network, const std::vector<double>& capacities, Batches& batches) {
    std::vector<int> plainEdges;
    for (int e = 0; e < std::ssize(capacities); ++e) {
        const int level = batches.levelOf(capacities[e]);
        if (level > vanishing)
            batches.addEdge(e, level);
        if (level >= plain)
            plainEdges.push_back(e);
    }
    for (const int e : lifelines(network, capacities, plainEdges))
        batches.addEdge(e, plain);
}

void addLinks(const LinkNetwork& links, Batches& batches) {
    for (const Link& link : links.links)
        batches.add(link.geometry, std::max(plain, batches.levelOf(link.capacity)));
}

/// Spreads the links' capacities from a plain line to the widest.
StrandScale scaleOfLinks(const LinkNetwork& links) {
    double top = 0;
    double least = Box::far;
    for (const Link& link : links.links) {
        top = std::max(top, link.capacity);
        least = link.capacity > 0 ? std::min(least, link.capacity) : least;
    }
    if (top == 0)
        return {};
    constexpr double leastLevel = 0.38;
    return {top, std::log(leastLevel) / std::log(std::clamp(least / top, 1e-4, 0.2))};
}

double widthAt(double level, double widest) {
    const double fade =
        std::clamp((level - vanishingLevel) / (plainLevel - vanishingLevel), 0.0, 1.0);
    return fade * (0.06 + 0.94 * std::pow(level, 1.7)) * widest;
}

/// A fine mesh that has not thinned out yet would paint the land in one solid colour, so its
/// strands get only a share of their width. Those that stand out from the mesh keep more.
struct Thinning {
    double share = 1;
    double meshLevel = 0;

    double at(double level) const {
        return level <= meshLevel ? share : std::pow(share, (1 - level) / (1 - meshLevel));
    }
};

Thinning thinningOf(const Subject& subject, const StrandScale& scale, double widest,
                    const Viewport& viewport) {
    const Network& network = *subject.network;
    if (!subject.state || network.scene->hasGraph() ||
        subject.scene->style.view != NetworkView::Edges)
        return {};
    const std::vector<double>& capacities = subject.state->capacities;
    const double level =
        scale.levelOf(typical(capacities.size(), [&](std::size_t e) { return capacities[e]; }));
    const double cell = network.scene->mesh.spacing * viewport.scale;
    const double covered = static_cast<double>(capacities.size()) *
                           typicalEdgePixels(network.problem, viewport) * widthAt(level, widest) /
                           (network.problem.nodeCount * cell * cell);
    // Bright strands veil the ground sooner.
    const double mostCovered = 1 - 0.7 * level;
    return {mostCovered / std::max(covered, mostCovered), level};
}

/// What could be built: an explicit graph always, and a mesh while nothing runs on it.
Layer candidateLayer(const Subject& subject, const Viewport& viewport, double edgePixels) {
    const Network& network = *subject.network;
    Batches batches(network, viewport, {});
    if (network.scene->hasGraph() || !(subject.state || subject.links))
        for (int e = 0; e < std::ssize(network.problem.edges); ++e)
            batches.addEdge(e, 0);
    const double width = std::min(edgePixels / 16, 1.0) + (network.scene->hasGraph() ? 0.5 : 0);
    return batches.layer("Candidate edges", [&](double) {
        return Strands{{}, paletteOf(subject.scene->style.theme).mesh, width};
    });
}

Layer highlightLayer(const Subject& subject, const Viewport& viewport, double widest) {
    const std::vector<double>& flows = *subject.highlight;
    const double top = *std::max_element(flows.begin(), flows.end());
    Batches batches(*subject.network, viewport, {top > 0 ? top : 1, 0.5});
    for (int e = 0; e < std::ssize(flows); ++e)
        if (const int level = batches.levelOf(flows[e]); level > vanishing)
            batches.addEdge(e, level);
    const Palette& palette = paletteOf(subject.scene->style.theme);
    return batches.layer("Selected flow", [&](double level) {
        return Strands{{},
                       level < 0.5
                           ? mixed(palette.land, palette.accent, 0.4 + 1.2 * level)
                           : mixed(palette.accent, Qt::white,
                                   subject.scene->style.theme == Theme::Dark ? level - 0.5 : 0),
                       widthAt(level, widest)};
    });
}

Layer overlayLayer(const Overlay& overlay, const Network& network, const Viewport& viewport) {
    Batches batches(network, viewport, {});
    for (const Polyline& line : *overlay.lines)
        batches.add(line, 0);
    return batches.layer(overlay.name, [&](double) { return Strands{{}, overlay.colour, 1.4}; });
}

} // namespace

StrandScale strandScaleOf(const Subject& subject) {
    if (!subject.state)
        return scaleOfLinks(*subject.links);
    const Model& model = subject.network->scene->model;
    const auto resting = [&](double flow) { return restingCapacity(model, flow); };
    // The scale leaves room for what the flows will build, so that trunks are seen to grow.
    const State& state = *subject.state;
    const double widest = *std::max_element(state.capacities.begin(), state.capacities.end());
    const double top = std::clamp(
        resting(*std::max_element(state.flows.begin(), state.flows.end())), widest, 1e300);
    // However unequal the amounts, half a typical one is a fine but plain line.
    constexpr double typicalLevel = 0.27;
    const double share =
        std::clamp(resting(typicalAmount(subject.network->problem) / 2) / top, 1e-4, 0.1);
    return {top, std::log(typicalLevel) / std::log(share)};
}

std::vector<Layer> networkLayers(const Subject& subject, const Viewport& viewport,
                                 const std::stop_token& stop) {
    if (!subject.network || subject.network->problem.edges.empty())
        return {};
    const Style& style = subject.scene->style;
    const double edgePixels = typicalEdgePixels(subject.network->problem, viewport);
    std::vector<Layer> layers{candidateLayer(subject, viewport, edgePixels)};
    if (subject.state || subject.links) {
        const double widest =
            style.width * std::clamp(3.6 + 0.2 * edgePixels, subject.state ? 4.5 : 6.5, 14.0);
        const StrandScale scale = strandScaleOf(subject);
        Batches batches(*subject.network, viewport, scale);
        const Thinning thinning = thinningOf(subject, scale, widest, viewport);
        if (subject.state && style.view == NetworkView::Edges)
            addAllEdges(*subject.network, subject.state->capacities, batches);
        else if (subject.links)
            addLinks(*subject.links, batches);
        else
            addLinks(inView(style.view, *subject.network,
                            reduce(*subject.network, *subject.state, style.cutoff, stop)),
                     batches);
        const bool lit = subject.state && subject.highlight &&
                         subject.highlight->size() == subject.state->flows.size();
        const bool covered =
            style.demands || std::any_of(subject.overlays.begin(), subject.overlays.end(),
                                         [](const Overlay& overlay) { return !overlay.beneath; });
        const double dimming = lit ? 0.62 : covered ? 0.3 : 0;
        layers.push_back(batches.layer("Network", [&](double level) {
            return Strands{{},
                           mixed(strandColour(style.colours, style.theme, level),
                                 paletteOf(style.theme).land, dimming),
                           widthAt(level, widest) * thinning.at(level)};
        }));
        if (lit)
            layers.push_back(highlightLayer(subject, viewport, widest));
    }
    for (const Overlay& overlay : subject.overlays)
        layers.insert(overlay.beneath ? layers.begin() + 1 : layers.end(),
                      overlayLayer(overlay, *subject.network, viewport));
    return layers;
}

} // namespace physarum
