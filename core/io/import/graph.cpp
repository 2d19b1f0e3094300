#include "io/import/graph.h"

#include "base/disjoint_sets.h"
#include "io/import/formats/number_column.h"
#include "io/import/formats/text.h"
#include "io/import/links.h"
#include "scene/limits.h"

namespace physarum::importing {
namespace {

struct PointHash {
    std::size_t operator()(Point point) const {
        return std::hash<double>()(point.x) * 31 + std::hash<double>()(point.y);
    }
};

/// What one row of a file costs, before it is shared among its segments.
class Costs {
public:
    explicit Costs(const Input& input)
        : table_(input.table), column_(input.columns[Column::Cost]), numbers_(table_, {column_}) {}

    /// Infinite for a closed link, and empty if the row gives none.
    std::optional<double> at(int row) const {
        const std::string_view cell = table_.cells.at(row, column_);
        if (!cell.empty() && !isDigit(cell.back()) &&
            (folded(cell) == "inf" || folded(cell) == "infinity"))
            return Box::far;
        const auto cost = numbers_.at(row, column_);
        if (cost && (*cost < 0 || *cost > 1e90 || (*cost > 0 && *cost < 1e-90)))
            table_.failAt(row, "the cost ", *cost, " in column ", table_.columnName(column_),
                          *cost < 0 ? " is negative" : " is out of range", ". Correct it, or set ",
                          optionFor(Column::Cost));
        return cost;
    }

private:
    const Table& table_;
    int column_;
    NumberColumn numbers_;
};

class Builder {
public:
    Builder(Assembly& assembly, Graph graph, Journal& journal)
        : assembly_(assembly), graph_(std::move(graph)), journal_(journal) {
        for (int node = 0; node < std::ssize(graph_.nodes); ++node)
            byId_.emplace(graph_.nodes[node].id, node);
    }

    void addNodes(const Input& input) {
        const Table& table = input.table;
        const Column key = input.columns.key();
        requireColumns(table, input.columns, {key});

        const Placer place(table.crs, assembly_.plane, table.name);
        std::unordered_map<int, int> rowOfNode;
        for (int row = 0; row < table.rows(); ++row) {
            journal_.checkStop();
            const int node = nodeNamed(table, row, input.columns[key]);
            const bool placed = !table.shapes.empty() && !table.shapes[row].points.empty();
            const auto position =
                placed ? place(table.shapes[row].points.front()) : graph_.nodes[node].position;
            if (const auto [first, fresh] = rowOfNode.emplace(node, row);
                !fresh && position != graph_.nodes[node].position)
                table.failAt(row, "the node ", inQuotes(graph_.nodes[node].id),
                             " is somewhere else on ", table.rowName(first->second));
            graph_.nodes[node].position = position;
            if (position)
                byPlace_.emplace(*position, node);
            if (const std::string_view name = table.cells.at(row, input.columns[Column::Name]);
                !name.empty())
                assembly_.nodeNames[node] = onOneLine(name);
        }
    }

    void addNetwork(const Input& input) {
        const Table& table = input.table;
        const bool byEnds =
            input.columns.has(Column::From) || input.columns.has(Column::To) || !table.hasLines();
        if (byEnds && table.format == Format::Layer && !table.shapes.empty() && !table.hasLines())
            refuse(table.name, " holds no lines");
        if (byEnds)
            requireColumns(table, input.columns, {Column::From, Column::To});
        const Placer place(table.crs, assembly_.plane, table.name);

        const Costs costs(input);
        std::vector<Row> rows;
        Tally closed;
        Tally skipped;
        for (int row = 0; row < table.rows(); ++row) {
            journal_.checkStop();
            Row made{row, costs.at(row),
                     byEnds ? linkOf(input, row, place) : segmentsOf(table.shapes[row], place)};
            if (made.cost == Box::far || made.links.empty())
                (made.links.empty() ? skipped : closed).add(table.rowName(row));
            else
                rows.push_back(std::move(made));
        }
        if (closed)
            journal_.warn(table.name, ": dropped ", closed.of("link"),
                          " of infinite cost: ", closed.names());
        if (skipped)
            journal_.warn(table.name, ": dropped ", skipped.of("feature"),
                          " without a line: ", skipped.names());
        price(input, rows);
    }

    Graph finish(const std::vector<const Input*>& networks) {
        if (!networks.empty())
            graph_.edges = links_.finish(networks.front()->table.name,
                                         networks.front()->table.format == Format::Tntp, journal_);
        int number = 0;
        for (GraphNode& node : graph_.nodes)
            while (node.id.empty())
                if (std::string id = message("n", ++number); !byId_.contains(id))
                    node.id = std::move(id);
        return std::move(graph_);
    }

private:
    struct Row {
        int row = 0;
        std::optional<double> cost;
        std::vector<GraphEdge> links;
    };

    int addNode(GraphNode node) {
        if (std::ssize(graph_.nodes) >= limits::meshNodes)
            refuseCount({"the import"}, Role::Network);
        graph_.nodes.push_back(std::move(node));
        return static_cast<int>(graph_.nodes.size()) - 1;
    }

    int nodeNamed(const Table& table, int row, int column) {
        const std::string id(plainId(table.cells.at(row, column)));
        if (id.empty())
            table.failAt(row, "column ", table.columnName(column), " names no node");
        const auto found = byId_.find(id);
        return found != byId_.end() ? found->second : byId_[id] = addNode({id});
    }

    int nodeAt(Point position) {
        const auto found = byPlace_.find(position);
        return found != byPlace_.end() ? found->second
                                       : byPlace_[position] = addNode({"", position});
    }

    std::vector<GraphEdge> linkOf(const Input& input, int row, const Placer& place) {
        const Table& table = input.table;
        GraphEdge link{.from = nodeNamed(table, row, input.columns[Column::From]),
                       .to = nodeNamed(table, row, input.columns[Column::To])};
        if (table.shapes.empty() || table.shapes[row].lines.size() != 1 ||
            table.shapes[row].lines[0].size() < 2)
            return {link};
        Polyline line = place(table.shapes[row].lines.front());
        std::optional<Point>& from = graph_.nodes[link.from].position;
        std::optional<Point>& to = graph_.nodes[link.to].position;
        // A line may be drawn against the direction of its row.
        if (from ? distance(*from, line.back()) < distance(*from, line.front())
                 : to && distance(*to, line.front()) < distance(*to, line.back()))
            std::reverse(line.begin(), line.end());
        from = from.value_or(line.front());
        to = to.value_or(line.back());
        link.via.assign(line.begin() + 1, line.end() - 1);
        return {link};
    }

    /// Every vertex is a node, so lines join wherever they share one.
    std::vector<GraphEdge> segmentsOf(const RowShape& shape, const Placer& place) {
        std::vector<GraphEdge> links;
        for (const Polyline& line : shape.lines) {
            int last = -1;
            for (const Point vertex : line) {
                const int node = nodeAt(place(vertex));
                if (last >= 0 && node != last)
                    links.push_back({.from = last, .to = node});
                last = node;
            }
        }
        return links;
    }

    /// NaN without coordinates.
    double lengthOf(const GraphEdge& link) const {
        const auto& from = graph_.nodes[link.from].position;
        const auto& to = graph_.nodes[link.to].position;
        if (!from || !to)
            return NAN;
        if (link.via.empty())
            return distance(*from, *to);
        return distance(*from, link.via.front()) + length(link.via) +
               distance(link.via.back(), *to);
    }

    double lengthOf(const Row& row) const {
        double sum = 0;
        for (const GraphEdge& link : row.links)
            sum += lengthOf(link);
        return sum;
    }

    /// A row without a cost gets its length, in the unit that the other rows' costs show.
    void price(const Input& input, std::vector<Row>& rows) {
        const Table& table = input.table;
        std::vector<double> rates;
        bool measurable = false;
        for (const Row& row : rows) {
            measurable |= lengthOf(row) > 0;
            if (row.cost && lengthOf(row) > 0)
                rates.push_back(*row.cost / lengthOf(row));
        }
        const double rate = median(std::move(rates));
        const bool uniform = !measurable && !input.columns.has(Column::Cost);
        Tally measured;
        for (Row& row : rows) {
            journal_.checkStop();
            const double whole = lengthOf(row);
            if (!row.cost && std::isnan(whole) && !uniform)
                table.failAt(row.row,
                             "the link has neither a cost nor coordinates at both ends. "
                             "Set ",
                             optionFor(Column::Cost), " or ", optionFor(Role::Nodes));
            if (!row.cost)
                measured.add(table.rowName(row.row));
            const double cost = uniform ? 1 : row.cost.value_or(rate * whole);
            for (GraphEdge& link : row.links) {
                link.cost = row.links.size() == 1 ? cost : cost * lengthOf(link) / whole;
                if (!row.cost || row.links.size() > 1)
                    link.cost = rounded(link.cost, 10);
                links_.add(std::move(link));
            }
        }
        if (uniform)
            journal_.warn(table.name,
                          " has neither lengths nor coordinates, so every edge costs 1. ",
                          optionFor(Column::Cost),
                          " "
                          "takes one of ",
                          columnList(table));
        else if (!input.columns.has(Column::Cost))
            journal_.note(table.name, ": an edge costs its length on the map");
        else if (measured)
            journal_.warn(table.name, ": measured ", measured.of("link"),
                          " without a cost on the map: ", measured.names());
    }

    Assembly& assembly_;
    Graph graph_;
    Journal& journal_;
    Links links_;
    std::unordered_map<std::string, int> byId_;
    std::unordered_map<Point, int, PointHash> byPlace_;
};

void reportShape(const Graph& graph, const std::vector<const Input*>& nodes, Journal& journal) {
    DisjointSets pieces(static_cast<int>(graph.nodes.size()));
    auto count = std::ssize(graph.nodes);
    bool placed = false;
    for (const GraphEdge& edge : graph.edges) {
        count -= pieces.join(edge.from, edge.to) ? 1 : 0;
        placed |= graph.nodes[edge.from].position.has_value();
    }
    for (const Input* input : nodes)
        if (!placed && input->table.hasPoints())
            refuse(input->table.name,
                   ": none of its ids is a node of the network, whose first edge starts at ",
                   inQuotes(graph.nodes[graph.edges.front().from].id), ". Set ",
                   optionFor(Column::Id));
    if (count > 1)
        journal.note("the network falls into ", counted(count, "separate piece"));
    if (!placed)
        journal.note("the network has no coordinates, so it is laid out automatically");
}

} // namespace

void buildGraph(Assembly& assembly, const std::vector<const Input*>& networks,
                const std::vector<const Input*>& nodes, Journal& journal) {
    Scene& scene = assembly.scene;
    if (networks.empty() && !nodes.empty() && scene.graph->edges.empty())
        refuse(nodes.front()->table.name, " places the nodes of a network, but there is none. ",
               "Add one with ", optionFor(Role::Network), ", or read this file with ",
               optionFor(Role::Terminals));
    if (!networks.empty() || !nodes.empty()) {
        if (!networks.empty() && scene.hasGraph())
            journal.warn("the new network replaces the one that the scene had");
        Builder builder(assembly, networks.empty() ? *scene.graph : Graph{}, journal);
        for (const Input* input : nodes)
            builder.addNodes(*input);
        for (const Input* input : networks)
            builder.addNetwork(*input);
        scene.graph = builder.finish(networks);
        reportShape(*scene.graph, nodes, journal);
    }
    for (int node = 0; node < std::ssize(scene.graph->nodes); ++node)
        assembly.nodes.add(Directory::Id, scene.graph->nodes[node].id, node);
    for (const auto& [node, name] : assembly.nodeNames)
        assembly.nodes.add(Directory::Name, name, node);
}

} // namespace physarum::importing
