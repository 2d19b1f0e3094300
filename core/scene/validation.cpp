#include "scene/scene.h"

#include "base/utf8.h"
#include "flow/validation.h"
#include "scene/limits.h"

#include <unordered_map>

namespace physarum {
namespace {

// Each check takes its place in parts, which are joined only on failure.

template <class... Parts>
void checkRange(double value, double low, double high, const Parts&... place) {
    if (!(value >= low && value <= high))
        fail(place..., " is ", value,
             low > 0 && value <= 0 ? ", but must be a number above 0"
                                   : message(", but must lie between ", low, " and ", high));
}

template <class... Parts>
void checkZeroOr(double value, double low, double high, const Parts&... place) {
    if (value != 0 && !(value >= low && value <= high))
        fail(place..., " is ", value,
             value < 0 ? ", but must not be negative"
                       : message(", but must be 0 or lie between ", low, " and ", high));
}

template <class... Parts>
void checkPoint(Point p, const Parts&... place) {
    if (!(std::abs(p.x) <= limits::coordinate && std::abs(p.y) <= limits::coordinate))
        fail(place..., " is at (", p.x, ", ", p.y,
             "), but coordinates must lie between -1e12 and 1e12");
}

template <class... Parts>
void checkPoints(const std::vector<Point>& points, std::size_t fewest, const Parts&... place) {
    if (points.size() < fewest)
        fail(place..., " has ", counted(points.size(), "point"), ", but needs at least ", fewest);
    for (std::size_t i = 0; i < points.size(); ++i)
        checkPoint(points[i], place..., ".", i);
}

template <class... Parts>
void checkText(std::string_view text, const Parts&... place) {
    if (!isUtf8(text))
        fail(place..., " is not valid UTF-8 text");
}

template <class... Parts>
void checkIndex(int index, std::size_t count, const char* noun, const Parts&... place) {
    if (index < 0 || static_cast<std::size_t>(index) >= count)
        fail(place..., " must name one of the scene's ", counted(count, noun));
}

template <class Item>
void checkIds(const std::vector<Item>& items, const char* list) {
    std::unordered_map<std::string_view, std::size_t> seen(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const std::string& id = items[i].id;
        if (id.empty())
            fail(list, ".", i, ".id must not be empty");
        checkText(id, list, ".", i, ".id");
        if (const auto [first, fresh] = seen.emplace(id, i); !fresh)
            fail(list, ".", i, ".id is \"", id, "\", as is that of ", list, ".", first->second,
                 ", but ids must differ");
    }
}

void checkGround(const Scene& scene) {
    for (std::size_t i = 0; i < scene.regions->size(); ++i) {
        const Region& region = (*scene.regions)[i];
        if (region.rings.empty())
            fail("regions.", i, ".rings is empty, but needs an outline");
        for (std::size_t ring = 0; ring < region.rings.size(); ++ring)
            checkPoints(region.rings[ring], 3, "regions.", i, ".rings.", ring);
        checkMagnitude(region.cost, "regions.", i, ".cost");
    }
    for (std::size_t i = 0; i < scene.existing->size(); ++i) {
        checkPoints((*scene.existing)[i].points, 2, "existing.", i, ".points");
        checkRange((*scene.existing)[i].factor, 1e-100, 1, "existing.", i, ".factor");
    }
    checkRange(scene.mesh.spacing, 1e-30, 1e30, "mesh.spacing");
    checkRange(scene.mesh.jitter, 0, 10, "mesh.jitter");
    if (const Box& focus = scene.mesh.focus; focus != Box{}) {
        checkPoints({focus.low, focus.high}, 2, "mesh.focus");
        if (!(focus.width() > 0 && focus.height() > 0))
            fail("mesh.focus must give its lower left corner and then its upper right");
    }
    checkRange(scene.mesh.outerFactor, 1, 1e6, "mesh.outer_factor");
    checkZeroOr(scene.waterCost, 1e-100, 1e100, "water_cost");
}

void checkClasses(const CostRaster& raster) {
    limits::check(raster.classes.size(), limits::coverClasses, "land cover code");
    std::unordered_map<int, std::size_t> seen;
    for (std::size_t i = 0; i < raster.classes.size(); ++i) {
        const CoverClass& cover = raster.classes[i];
        if (const auto [first, fresh] = seen.emplace(cover.code, i); !fresh)
            fail("raster.classes.", i, ".code is ", cover.code, ", as is that of raster.classes.",
                 first->second, ", but codes must differ");
        checkText(cover.name, "raster.classes.", i, ".name");
        checkZeroOr(cover.cost, 1e-100, 1e100, "raster.classes.", i, ".cost");
        const std::string& colour = cover.colour;
        if (!colour.empty() &&
            (colour.size() != 7 || colour.front() != '#' ||
             colour.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos))
            fail("raster.classes.", i, ".colour must be written as in \"#1a2b3c\"");
    }
    const auto count = static_cast<double>(raster.classes.size());
    if (count > 0 && std::any_of(raster.cells.begin(), raster.cells.end(), [&](double cell) {
            return !(cell >= 0 && cell <= count && cell == static_cast<int>(cell));
        }))
        fail("raster has a cell that belongs to none of its classes");
}

void checkElevation(const Elevation& elevation) {
    const Grid& grid = elevation.grid;
    const std::vector<double>& heights = *elevation.heights;
    limits::check(heights.size(), limits::rasterCells, "height");
    checkPoint(grid.origin, "elevation.origin");
    checkRange(grid.cell.x, 1e-30, limits::coordinate, "elevation.cell_size");
    checkRange(grid.cell.y, grid.cell.x / 100, grid.cell.x * 100, "elevation.cell_height");
    checkRange(elevation.scale, 1e-12, 1e12, "elevation.scale");
    checkRange(elevation.criticalGrade, 1e-6, 1e6, "elevation.critical_grade");
    checkText(elevation.unit, "elevation.unit");
    if (grid.columns < 0 || std::ssize(heights) != 1LL * grid.columns * grid.rows)
        fail("elevation has ", counted(heights.size(), "height"), ", which do not fill ", grid.rows,
             " rows of ", grid.columns);
    for (int i = 0; i < grid.size(); ++i)
        if (!(std::abs(heights[i]) <= limits::coordinate) && heights[i] != Elevation::unknown)
            checkRange(heights[i], -limits::coordinate, limits::coordinate, "elevation.rows.",
                       grid.rows - 1 - i / grid.columns, ".", i % grid.columns);
}

void checkRaster(const CostRaster& raster) {
    limits::check(raster.cells.size(), limits::rasterCells, "raster cell");
    checkPoint(raster.origin, "raster.origin");
    checkRange(raster.cellSize, 1e-30, limits::coordinate, "raster.cell_size");
    checkZeroOr(raster.cellHeight, raster.cellSize / 100, raster.cellSize * 100,
                "raster.cell_height");
    checkClasses(raster);
    if (raster.empty() ? raster.columns != 0
                       : raster.columns < 1 || raster.cells.size() % raster.columns != 0)
        fail("raster has ", counted(raster.cells.size(), "cell"), ", which do not fill rows of ",
             raster.columns);
    for (std::size_t i = 0; i < raster.cells.size(); ++i)
        if (raster.cells[i] != 0 && !isMagnitude(raster.cells[i]))
            checkZeroOr(raster.cells[i], 1e-100, 1e100, "raster.rows.",
                        raster.rows() - 1 - i / raster.columns, ".", i % raster.columns);
}

void checkGraph(const Graph& graph) {
    limits::check(graph.nodes.size(), limits::meshNodes, "graph node");
    checkIds(graph.nodes, "graph.nodes");
    for (std::size_t i = 0; i < graph.nodes.size(); ++i)
        checkPoint(graph.nodes[i].position.value_or(Point{}), "graph.nodes.", i);
    for (std::size_t i = 0; i < graph.edges.size(); ++i) {
        const GraphEdge& edge = graph.edges[i];
        checkIndex(edge.from, graph.nodes.size(), "node", "graph.edges.", i, ".from");
        checkIndex(edge.to, graph.nodes.size(), "node", "graph.edges.", i, ".to");
        if (edge.from == edge.to)
            fail("graph.edges.", i, " joins \"", graph.nodes[edge.from].id, "\" to itself");
        checkMagnitude(edge.cost, "graph.edges.", i, ".cost");
        if (edge.settings != EdgeSettings{})
            checkEdgeSettings(edge.settings, message("graph.edges.", i));
        checkPoints(edge.via, 0, "graph.edges.", i, ".via");
        checkText(edge.name, "graph.edges.", i, ".name");
    }
}

void checkTerminals(const Scene& scene) {
    limits::check(scene.terminals.size(), limits::terminals, "terminal");
    checkIds(scene.terminals, "terminals");
    for (std::size_t i = 0; i < scene.terminals.size(); ++i) {
        const Terminal& terminal = scene.terminals[i];
        checkText(terminal.name, "terminals.", i, ".name");
        checkPoint(terminal.position, "terminals.", i);
        checkZeroOr(terminal.weight, 1e-50, 1e50, "terminals.", i, ".weight");
        if (scene.hasGraph() || terminal.node != -1)
            checkIndex(terminal.node, scene.graph->nodes.size(), "node", "terminals.", i, ".node");
    }
}

void checkCommodity(const Commodity& commodity, const Scene& scene, const std::string& place) {
    double sum = 0;
    double size = 0;
    for (const auto& [terminal, amount] : commodity) {
        checkIndex(terminal, scene.terminals.size(), "terminal", place);
        checkRange(amount, -1e90, 1e90, place, ".", scene.terminals[terminal].id);
        sum += amount;
        size += std::abs(amount);
    }
    if (size == 0)
        fail(place, " needs a terminal that supplies and one that takes");
    if (std::abs(sum) > 1e-9 * size)
        fail(place, " sums to ", roundedText(sum, 9), ", but must sum to 0");
}

void checkDemands(const Scene& scene) {
    const DemandSettings& demands = scene.demands;
    checkRange(demands.within, 0, 1e6, "demands.within");
    checkRange(demands.exponent, 0, 100, "demands.exponent");
    limits::check(demands.pairs->size() + demands.commodities->size(), limits::demands,
                  "listed demand");
    for (std::size_t i = 0; i < demands.pairs->size(); ++i) {
        const Demand& pair = (*demands.pairs)[i];
        checkIndex(pair.from, scene.terminals.size(), "terminal", "demands.pairs.", i, ".from");
        checkIndex(pair.to, scene.terminals.size(), "terminal", "demands.pairs.", i, ".to");
        if (pair.from == pair.to)
            fail("demands.pairs.", i, " joins \"", scene.terminals[pair.from].id, "\" to itself");
        checkZeroOr(pair.amount, 1e-100, 1e100, "demands.pairs.", i, ".amount");
    }
    for (std::size_t i = 0; i < demands.commodities->size(); ++i)
        checkCommodity((*demands.commodities)[i], scene,
                       message("demands.commodities.", i, ".supply"));
}

void checkJunctions(const std::vector<Junction>& junctions, const Scene& scene,
                    const std::string& place) {
    std::vector<bool> taken(scene.terminals.size());
    for (std::size_t j = 0; j < junctions.size(); ++j) {
        const Junction& junction = junctions[j];
        checkPoint(junction.position, place, j);
        checkText(junction.formerTerminal, place, j, ".former_terminal");
        if (scene.hasGraph() && junction.node != -1)
            checkIndex(junction.node, scene.graph->nodes.size(), "node", place, j, ".node");
        if (junction.terminal == -1)
            continue;
        checkIndex(junction.terminal, taken.size(), "terminal", place, j, ".terminal");
        if (taken[junction.terminal])
            fail(place, j, ".terminal is \"", scene.terminals[junction.terminal].id,
                 "\", which has a junction already");
        taken[junction.terminal] = true;
    }
}

void checkLinks(const LinkNetwork& network, const Scene& scene, const std::string& place) {
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        for (const auto& [key, end] : {std::pair(".from", link.from), {".to", link.to}})
            if (end < 0 || end >= std::ssize(network.junctions))
                fail(place, i, key, " is ", end, ", but the plan has ",
                     counted(network.junctions.size(), "junction"), ", numbered from 0");
        checkPoints(link.geometry, 2, place, i, ".via");
        checkText(link.name, place, i, ".name");
        for (const auto& [key, figure] : {std::pair(".length", link.length),
                                          {".cost", link.cost},
                                          {".capacity", link.capacity},
                                          {".flow", link.flow}})
            checkRange(figure, 0, 1e300, place, i, key);
        for (std::size_t e = 0; scene.hasGraph() && e < link.edges.size(); ++e)
            checkIndex(link.edges[e], scene.graph->edges.size(), "edge", place, i, ".edges.", e);
    }
}

void checkPlans(const Scene& scene) {
    std::unordered_map<std::string_view, std::size_t> seen;
    for (std::size_t i = 0; i < scene.plans->size(); ++i) {
        const Plan& plan = (*scene.plans)[i];
        const std::string place = message("plans.", i);
        if (plan.name.empty())
            fail(place, ".name must not be empty");
        checkText(plan.name, place, ".name");
        if (const auto [first, fresh] = seen.emplace(plan.name, i); !fresh)
            fail(place, ".name is \"", plan.name, "\", as is that of plans.", first->second,
                 ", but names must differ");
        if (!(plan.goal.beta > 1 && plan.goal.beta < 2))
            fail(place, ".beta is ", plan.goal.beta, ", but must be above 1 and below 2");
        checkRange(plan.goal.budget, 0, 1e300, place, ".budget");
        checkJunctions(plan.network.junctions, scene, place + ".junctions.");
        checkLinks(plan.network, scene, place + ".links.");
    }
    if (!scene.shownPlan.empty() && !seen.contains(scene.shownPlan))
        fail("shown_plan is \"", scene.shownPlan, "\", but no plan has that name");
}

void checkLooks(const Scene& scene) {
    checkText(scene.title, "title");
    checkText(scene.description, "description");
    checkText(scene.credit, "credit");
    checkText(scene.unit, "unit");
    checkText(scene.crs, "crs");
    checkRange(scene.style.width, 0.01, 100, "style.width");
    checkRange(scene.style.cutoff, 0, 1, "style.cutoff");
    checkPoint(scene.background.centre, "background.centre");
    checkRange(scene.background.width, 1e-30, 1e30, "background.width");
    checkRange(scene.background.opacity, 0, 1, "background.opacity");
}

} // namespace

void validate(const Scene& scene) {
    checkGround(scene);
    checkRaster(*scene.raster);
    checkElevation(scene.elevation);
    checkGraph(*scene.graph);
    checkTerminals(scene);
    checkDemands(scene);
    validate(scene.model);
    checkPlans(scene);
    checkLooks(scene);
}

} // namespace physarum
