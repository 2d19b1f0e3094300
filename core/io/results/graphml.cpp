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

    void declare(const char* owner, const char* type, std::initializer_list<const char*> keys) {
        for (const char* key : keys) {
            xml_.writeEmptyElement("key");
            xml_.writeAttribute("id", key);
            xml_.writeAttribute("for", owner);
            xml_.writeAttribute("attr.name", key);
            xml_.writeAttribute("attr.type", type);
        }
    }

    void declareKeys() {
        declare("graph", "string", {"title", "credit", "unit", "crs"});
        declare("node", "boolean", {"terminal"});
        declare("node", "string", {"name"});
        declare("node", "double", {"weight", "x", "y", "lon", "lat"});
        for (const LinkFigure& figure : linkFigures)
            declare("edge", "double", {figure.name});
        declare("edge", "string", {"wkt"});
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
        for (const MeshLink& link : set_.links)
            weights[link.from] = weights[link.to] = 0;
        for (std::size_t terminal = 0; terminal < set_.scene.terminals.size(); ++terminal)
            weights[set_.network.terminalNodes[terminal]] += set_.scene.terminals[terminal].weight;
        const auto labels = set_.nodeLabels();
        const Projection toLonLat(set_.georeferenced() ? set_.scene.crs : lonLatCrs, lonLatCrs);
        for (const auto& [node, weight] : weights) {
            xml_.writeStartElement("node");
            attribute("id", set_.nodeIds[node]);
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
        const MeshLink& link = set_.links[index];
        xml_.writeStartElement("edge");
        attribute("id", message('e', index));
        attribute("source", set_.nodeIds[link.from]);
        attribute("target", set_.nodeIds[link.to]);
        for (const LinkFigure& figure : linkFigures)
            data(figure.name, link.*figure.member);
        if (set_.network.hasCoordinates)
            data("wkt", set_.wktOf(link));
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
