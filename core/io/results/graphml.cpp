#include "base/message.h"
#include "io/gis/projection.h"
#include "io/results/link_formats.h"

#include <QXmlStreamWriter>

#include <map>

namespace physarum {
namespace {

class GraphMl {
public:
    explicit GraphMl(const LinkSet& set) : set_(set) {
        xml_.setAutoFormatting(true);
        xml_.setAutoFormattingIndent(2);
    }

    std::string write() {
        xml_.writeStartDocument();
        xml_.writeStartElement("graphml");
        xml_.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
        declareKeys();
        xml_.writeStartElement("graph");
        xml_.writeAttribute("edgedefault", "undirected");
        describeScene();
        writeNodes();
        for (std::size_t link = 0; link < set_.links.size(); ++link)
            writeEdge(link);
        xml_.writeEndDocument();
        return bytes_.toStdString();
    }

private:
    void attribute(const char* name, const std::string& value) {
        xml_.writeAttribute(name, QString::fromStdString(value));
    }

    template <class Value>
    void data(const char* key, const Value& value) {
        xml_.writeStartElement("data");
        xml_.writeAttribute("key", key);
        xml_.writeCharacters(QString::fromStdString(message(value)));
        xml_.writeEndElement();
    }

    void declare(const char* owner, const char* type, const std::string& id, const char* name) {
        xml_.writeEmptyElement("key");
        attribute("id", id);
        xml_.writeAttribute("for", owner);
        xml_.writeAttribute("attr.name", name);
        xml_.writeAttribute("attr.type", type);
    }

    void declare(const char* owner, const char* type, std::initializer_list<const char*> keys) {
        for (const char* key : keys)
            declare(owner, type, key, key);
    }

    /// Ids are unique in the whole file, and nodes have a name too.
    static std::string keyOf(const LinkColumn& column) {
        return column.name == "name" ? "link_name" : column.name;
    }

    void declareKeys() {
        declare("graph", "string", {"title", "credit", "unit", "crs"});
        declare("node", "boolean", {"terminal"});
        declare("node", "string", {"name"});
        declare("node", "double", {"weight", "x", "y", "lon", "lat"});
        for (const LinkFigure& figure : linkFigures)
            declare("edge", "double", {figure.name});
        declare("edge", "string", {"wkt"});
        constexpr std::array types{"string", "double", "int"};
        for (const LinkColumn& column : set_.columns)
            declare("edge", types.at(static_cast<std::size_t>(column.type)), keyOf(column),
                    column.name.c_str());
    }

    void describeScene() {
        const Scene& scene = set_.scene;
        for (const auto& [key, text] : {std::pair{"title", scene.title},
                                        {"credit", scene.credit},
                                        {"unit", scene.unit},
                                        {"crs", scene.crs}})
            if (!text.empty())
                data(key, text);
    }

    void writeNodes() {
        std::map<int, double> weights;
        for (const Link& link : set_.links)
            weights[link.from] = weights[link.to] = 0;
        for (std::size_t terminal = 0; terminal < set_.scene.terminals.size(); ++terminal)
            weights[set_.junctionOfTerminal[terminal]] += set_.scene.terminals[terminal].weight;
        const std::vector<std::string>& labels = set_.labels;
        const Projection toLonLat(set_.georeferenced() ? set_.scene.crs : lonLatCrs, lonLatCrs);
        for (const auto& [node, weight] : weights) {
            xml_.writeStartElement("node");
            attribute("id", set_.ids[node]);
            data("terminal", labels[node].empty() ? "false" : "true");
            if (!labels[node].empty()) {
                data("name", labels[node]);
                data("weight", weight);
            }
            if (set_.network.hasCoordinates) {
                data("x", set_.position(node).x);
                data("y", set_.position(node).y);
            }
            if (set_.georeferenced()) {
                const Point place = toLonLat(set_.position(node));
                data("lon", place.x);
                data("lat", place.y);
            }
            xml_.writeEndElement();
        }
    }

    void writeEdge(std::size_t index) {
        const Link& link = set_.links[index];
        xml_.writeStartElement("edge");
        attribute("id", message('e', index));
        attribute("source", set_.ids[link.from]);
        attribute("target", set_.ids[link.to]);
        for (const LinkFigure& figure : linkFigures)
            data(figure.name, link.*figure.member);
        if (set_.network.hasCoordinates)
            data("wkt", wktOf(link.geometry));
        for (const LinkColumn& column : set_.columns) {
            const LinkColumn::Cell& cell = column.cells.at(index);
            if (const auto* words = std::get_if<std::string>(&cell))
                data(keyOf(column).c_str(), *words);
            else if (const auto* number = std::get_if<double>(&cell))
                data(keyOf(column).c_str(), *number);
        }
        xml_.writeEndElement();
    }

    const LinkSet& set_;
    QByteArray bytes_;
    QXmlStreamWriter xml_{&bytes_};
};

} // namespace

std::string linksAsGraphMl(const LinkSet& set) {
    return GraphMl(set).write();
}

} // namespace physarum
