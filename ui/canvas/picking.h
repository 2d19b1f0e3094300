#pragma once

#include "document/selection.h"
#include "render/subject.h"
#include "render/viewport.h"

namespace physarum {

/// Finds what lies under a pixel, or within a few of it.
class Picker {
public:
    Picker(const Subject& subject, const Viewport& viewport, QPointF pixel);

    std::optional<int> terminal() const;
    /// The topmost. Land counts only with `landToo`, but its coast always does.
    std::optional<int> region(bool landToo) const;
    std::optional<Vertex> vertex(const std::set<int>& regions) const;
    /// Each gives a side by the vertex at which it ends, where a new one would be inserted.
    std::optional<Vertex> midpoint(const std::set<int>& regions) const;
    std::optional<Vertex> side(const std::set<int>& regions) const;
    /// Among those that are drawn.
    std::optional<TerminalPair> demand() const;
    /// Any edge of an explicit graph, or one of the strand or link that is drawn on a mesh.
    std::optional<int> edge() const;

    /// A shorter side, in pixels, has no handle in its middle.
    static constexpr double shortestSplit = 28;

private:
    std::optional<int> middleOfLink() const;
    template <class Distance>
    std::optional<Vertex> nearestSide(const std::set<int>& regions, Distance distanceTo) const;

    const Subject& subject_;
    const Viewport& viewport_;
    Point place_;
    /// In the scene's units.
    double reach_;
};

/// What lies wholly inside a box.
Selection selectionInside(const Subject& subject, const Box& box);

} // namespace physarum
