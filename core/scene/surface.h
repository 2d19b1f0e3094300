#pragma once

#include "scene/patch.h"
#include "scene/scene.h"

#include <memory>
#include <vector>

namespace physarum {

/// Where there is land, and what building on it costs, before obstacles are put on it.
class Surface {
public:
    struct Parts {
        /// Land and terrain.
        Patches all;
        Patches terrain;
        /// One for each terrain.
        std::vector<double> costs;
        Shared<CostRaster> raster;
        bool operator==(const Parts&) const = default;
    };

    Surface(Parts parts, const Surface* previous);

    const Parts& parts() const { return parts_; }
    const Patch& land() const { return *land_; }

    /// What terrain multiplies cost by at a point on land.
    double terrainFactorAt(Point point) const;
    /// The pieces of coast and of terrain outline that may pass through a box.
    std::vector<Segment> bordersIn(const Box& box) const;
    /// The mean factor of terrain and raster along a segment, given all borders that it might
    /// meet; 0 if it leaves the land or touches an empty cell.
    double meanFactor(const Segment& segment, const std::vector<Segment>& borders) const;

private:
    Parts parts_;
    std::shared_ptr<const Patch> land_;
    PatchStack terrain_;
};

} // namespace physarum
