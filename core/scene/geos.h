#pragma once

#include "base/message.h"
#include "scene/geometry.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>

namespace physarum {

/// A GEOS context, which serves one thread, and the conversions to and from its geometries.
class Geos {
public:
    struct Destroy {
        GEOSContextHandle_t context;
        void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context, geometry); }
    };
    using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

    Geos() {
        GEOSContext_setErrorMessageHandler_r(
            context, [](const char* text, void* self) { static_cast<Geos*>(self)->error_ = text; },
            this);
    }
    ~Geos() { GEOS_finish_r(context); }
    Geos(const Geos&) = delete;
    Geos& operator=(const Geos&) = delete;

    Geometry own(GEOSGeometry* geometry) const {
        if (!geometry)
            refuse();
        return {geometry, Destroy{context}};
    }

    Geometry from(const Polygon& polygon) const {
        std::vector<GEOSGeometry*> rings;
        for (const Ring& ring : polygon)
            rings.push_back(
                own(GEOSGeom_createLinearRing_r(context, sequenceOf(ring, true))).release());
        return own(GEOSGeom_createPolygon_r(context, rings.front(), rings.data() + 1,
                                            static_cast<unsigned>(rings.size() - 1)));
    }

    Geometry lineThrough(const Polyline& line) const {
        return own(GEOSGeom_createLineString_r(context, sequenceOf(line, false)));
    }

    Geometry unionOf(const std::vector<Polygon>& polygons) const {
        std::vector<GEOSGeometry*> parts;
        parts.reserve(polygons.size());
        for (const Polygon& polygon : polygons)
            parts.push_back(from(polygon).release());
        const Geometry all = own(GEOSGeom_createCollection_r(
            context, GEOS_GEOMETRYCOLLECTION, parts.data(), static_cast<unsigned>(parts.size())));
        return own(GEOSUnaryUnion_r(context, all.get()));
    }

    std::vector<Polygon> polygonsOf(const Geometry& geometry) const {
        std::vector<Polygon> polygons;
        collect(geometry.get(), polygons);
        return polygons;
    }

    const GEOSContextHandle_t context = GEOS_init_r();

private:
    [[noreturn]] void refuse() const {
        // GEOS catches whatever is thrown inside it, and passes on only the text.
        if (error_ == std::bad_alloc().what())
            throw std::bad_alloc();
        fail("the regions cannot be combined: ", error_);
    }

    GEOSCoordSequence* sequenceOf(const std::vector<Point>& points, bool closed) const {
        const auto size = static_cast<unsigned>(points.size()) + (closed ? 1 : 0);
        GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(context, size, 2);
        if (!sequence)
            refuse();
        for (unsigned i = 0; i < size; ++i) {
            const Point point = points[i % points.size()];
            GEOSCoordSeq_setXY_r(context, sequence, i, point.x, point.y);
        }
        return sequence;
    }

    Ring ringOf(const GEOSGeometry* line) const {
        const GEOSCoordSequence* points = GEOSGeom_getCoordSeq_r(context, line);
        unsigned size = 0;
        GEOSCoordSeq_getSize_r(context, points, &size);
        Ring ring(size - 1);
        for (unsigned i = 0; i + 1 < size; ++i)
            GEOSCoordSeq_getXY_r(context, points, i, &ring[i].x, &ring[i].y);
        return ring;
    }

    void collect(const GEOSGeometry* geometry, std::vector<Polygon>& polygons) const {
        const int type = GEOSGeomTypeId_r(context, geometry);
        if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
            for (int i = 0; i < GEOSGetNumGeometries_r(context, geometry); ++i)
                collect(GEOSGetGeometryN_r(context, geometry, i), polygons);
        } else if (type == GEOS_POLYGON && !GEOSisEmpty_r(context, geometry)) {
            Polygon polygon{ringOf(GEOSGetExteriorRing_r(context, geometry))};
            for (int i = 0; i < GEOSGetNumInteriorRings_r(context, geometry); ++i)
                polygon.push_back(ringOf(GEOSGetInteriorRingN_r(context, geometry, i)));
            polygons.push_back(std::move(polygon));
        }
    }

    std::string error_;
};

} // namespace physarum
