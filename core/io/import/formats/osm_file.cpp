#include "io/import/formats/osm_file.h"

#include "base/cancel.h"

#ifdef PHYSARUM_HAS_OSMIUM
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#endif

#include <QFileInfo>

namespace physarum::importing {

std::string_view OsmElement::operator[](std::string_view key) const {
    for (const auto& [own, value] : tags)
        if (own == key)
            return value;
    return {};
}

#ifdef PHYSARUM_HAS_OSMIUM

namespace {

void copyElement(const osmium::OSMObject& object, OsmElement& element) {
    const auto addPlace = [&](std::int64_t node, osmium::Location at) {
        if (at.valid())
            element.places.emplace_back(node, Point{at.lon(), at.lat()});
    };
    element.id = object.id();
    element.members.clear();
    element.places.clear();
    element.tags.clear();
    for (const osmium::Tag& tag : object.tags())
        element.tags.emplace_back(tag.key(), tag.value());
    if (object.type() == osmium::item_type::node) {
        addPlace(object.id(), static_cast<const osmium::Node&>(object).location());
    } else if (object.type() == osmium::item_type::way) {
        for (const osmium::NodeRef& node : static_cast<const osmium::Way&>(object).nodes()) {
            element.members.push_back(node.ref());
            addPlace(node.ref(), node.location());
        }
    } else {
        for (const auto& member : static_cast<const osmium::Relation&>(object).members())
            if (member.type() == osmium::item_type::way)
                element.members.push_back(member.ref());
    }
}

} // namespace

void OsmFile::forEach(OsmElement::Kind kind,
                      const std::function<void(const OsmElement&)>& visit) const try {
    namespace bits = osmium::osm_entity_bits;
    // libosmium would fetch a relative path that looks like an address.
    const auto file = text.isNull()
                          ? osmium::io::File(QFileInfo(path).absoluteFilePath().toStdString(),
                                             binary ? "pbf" : "osm")
                          : osmium::io::File(text.constData(), text.size(), "osm");
    osmium::thread::Pool pool(2);
    osmium::io::Reader reader(file, std::array{bits::node, bits::way, bits::relation}.at(kind),
                              pool);
    if (reader.header().has_multiple_object_versions())
        refuse(name, " holds changes or history, and not one state of the map");
    OsmElement element;
    while (const osmium::memory::Buffer buffer = reader.read())
        for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>())
            if (object.visible()) {
                copyElement(object, element);
                visit(element);
            }
    reader.close();
} catch (const Error&) {
    throw;
} catch (const Cancelled&) {
    throw;
} catch (const std::bad_alloc&) {
    throw;
} catch (const std::exception& error) {
    refuse("cannot read ", name, ": ", error.what());
}

#else

void OsmFile::forEach(OsmElement::Kind, const std::function<void(const OsmElement&)>&) const {
    refuse(name, " is OpenStreetMap data, which this build cannot read. Install libosmium "
                 "(libosmium2-dev on Debian) and build again, or convert the file to a GeoPackage");
}

#endif

} // namespace physarum::importing
