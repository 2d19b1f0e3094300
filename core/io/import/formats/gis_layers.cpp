#include "io/import/formats/gis_layers.h"

#include "io/gis/gdal_scope.h"
#include "io/gis/projection.h"
#include "io/import/formats/encoding.h"
#include "io/import/formats/ogr_shapes.h"
#include "io/import/formats/text.h"
#include "scene/names.h"

#include <array>
#include <ogrsf_frmts.h>

namespace physarum::importing {
namespace {

using Layers = std::vector<OGRLayer*>;

/// Those of points, lines and polygons that a role can use, the best first.
std::vector<int> dimensionsFor(Role role) {
    if (role == Role::Region || role == Role::Obstacles)
        return {2, 1, 0};
    if (role == Role::Terminals || role == Role::Nodes)
        return {0, 2, 1};
    return role == Role::Demands ? std::vector{-1, 1} : std::vector{1, -1};
}

/// A dimension of -1 asks for rows without geometry.
bool holds(OGRLayer& layer, int dimension) {
    int seen = 0;
    for (const auto& feature : layer) {
        const OGRGeometry* geometry = feature->GetGeometryRef();
        if ((geometry ? geometry->getDimension() : -1) == dimension)
            return true;
        if (++seen > 1000)
            break;
    }
    return false;
}

Layers suitableLayers(const Layers& layers, Role role) {
    Layers suitable;
    for (const int dimension : dimensionsFor(role))
        if (suitable.empty() && layers.size() > 1)
            std::copy_if(layers.begin(), layers.end(), std::back_inserter(suitable),
                         [&](OGRLayer* layer) { return holds(*layer, dimension); });
    return suitable.empty() ? Layers{layers.front()} : suitable;
}

std::string layerList(const Layers& layers) {
    Tally names(20);
    for (OGRLayer* layer : layers)
        names.add(layer->GetName());
    return names.names();
}

OGRLayer* layerNamed(const Layers& layers, const std::string& name, const Table& table) {
    if (const int index = indexOfName(table.layers, name); index >= 0)
        return layers[index];
    refuse(table.name, " has no layer ", inQuotes(name), ". ", Option{"layer"}, " takes one of ",
           layerList(layers));
}

/// OpenStreetMap's layers can only be streamed, and hold far more than one role wants.
OGRLayer* openStreetMapLayer(GDALDataset& dataset, const Layers& layers, const Source& source,
                             Table& table, Journal& journal) {
    static const std::array<std::pair<const char*, const char*>, 3> kinds{
        {{"points", "place"}, {"lines", "highway"}, {"multipolygons", nullptr}}};
    const auto [name, tag] = kinds.at(std::max(0, dimensionsFor(source.role).front()));
    OGRLayer* layer = layerNamed(layers, source.layer.empty() ? name : source.layer, table);
    dataset.ExecuteSQL(message("SET interest_layers = ", layer->GetName()).c_str(), nullptr,
                       nullptr);
    if (tag && layer->GetName() == std::string_view(name) &&
        (source.filter.empty() || source.role == Role::Network)) {
        layer->SetAttributeFilter(message(tag, " IS NOT NULL").c_str());
        journal.note(table.name, ": only ", name, " with a ", tag, " tag are read");
    }
    table.role = Role::Network;
    table.credit = openStreetMapCredit;
    return layer;
}

std::string fieldText(const OGRFeature& feature, int field) {
    if (!feature.IsFieldSetAndNotNull(field))
        return {};
    if (feature.GetFieldDefnRef(field)->GetType() == OFTReal)
        return exactText(feature.GetFieldAsDouble(field));
    return feature.GetFieldAsString(field);
}

void readFeatures(OGRLayer& layer, Table& table, const RowWatcher& watch, Journal& journal) {
    std::vector<std::size_t> columns;
    for (int field = 0; field < layer.GetLayerDefn()->GetFieldCount(); ++field) {
        const std::string name = layer.GetLayerDefn()->GetFieldDefn(field)->GetNameRef();
        columns.push_back(std::find(table.header.begin(), table.header.end(), name) -
                          table.header.begin());
        if (columns.back() == table.header.size())
            table.header.push_back(name);
    }
    // A GeoPackage keeps its "id" apart from the fields, and GeoJSON beside the properties.
    const bool keyed =
        folded(layer.GetFIDColumn()) == "id" && layer.GetLayerDefn()->GetFieldIndex("id") < 0;
    if (keyed)
        table.header.emplace_back("id");
    for (const auto& feature : layer) {
        journal.checkStop();
        std::vector<std::string> cells(table.header.size());
        for (int field = 0; field < std::ssize(columns); ++field)
            cells[columns[field]] = fieldText(*feature, field);
        if (keyed)
            cells.back() = std::to_string(feature->GetFID());
        table.cells.addRow(cells, table.rows() + 1);
        RowShape& shape = table.shapes.emplace_back();
        if (const OGRGeometry* geometry = feature->GetGeometryRef())
            addGeometry(*geometry, shape);
        watch(table);
    }
}

void readSheet(OGRLayer& layer, Table& table, Journal& journal) {
    table.format = Format::Spreadsheet;
    int number = 0;
    for (const auto& feature : layer) {
        journal.checkStop();
        for (int field = 0; field < feature->GetFieldCount(); ++field)
            table.cells.add(fieldText(*feature, field));
        table.cells.endRowUnlessBlank(++number);
    }
}

/// Of a workbook's sheets, one named after the role, or else the first that is a table.
OGRLayer* likeliestSheet(const Layers& sheets, Role role) {
    for (OGRLayer* sheet : sheets)
        if (folded(sheet->GetName()) == nameOf(role))
            return sheet;
    for (OGRLayer* sheet : sheets)
        if (sheet->GetLayerDefn()->GetFieldCount() > 1 && sheet->GetFeatureCount() > 1)
            return sheet;
    return sheets.front();
}

void readCrs(OGRLayer& layer, const std::string& driver, Table& table) {
    const OGRSpatialReference* reference = layer.GetSpatialRef();
    const char* name = reference ? reference->GetName() : nullptr;
    if (reference && !reference->IsLocal() && !(name && folded(name).starts_with("undefined")))
        table.crs = crsText(*reference);
    if (driver == "TopoJSON" && table.crs.empty())
        table.crs = lonLatCrs;
    table.crsAssumed =
        driver.find("JSON") != driver.npos && (table.crs == lonLatCrs || table.crs == "EPSG:4979");
}

} // namespace

void readLayer(const GisFile& file, const Source& source, const Reading& reading, Table& table,
               Journal& journal) {
    const GdalScope gdal;
    Layers layers;
    for (GDALDataset* dataset : file.datasets())
        for (OGRLayer* layer : dataset->GetLayers()) {
            layers.push_back(layer);
            table.layers.emplace_back(layer->GetName());
        }
    if (layers.empty())
        refuse(table.name, " holds no layer");
    const std::string driver = file.datasets().front()->GetDriverName();
    const bool workbook = driver == "XLSX" || driver == "ODS";
    const bool kml = driver.ends_with("KML");
    table.format = Format::Layer;
    table.formatName = kml ? "KML" : driver == "GPKG" ? "GeoPackage" : driver;
    // A sheet may hold numbers as text, in any style.
    if (!workbook)
        table.decimalMark = DecimalMark::Point;

    const Layers chosen =
        driver == "OSM"
            ? Layers{openStreetMapLayer(*file.datasets().front(), layers, source, table, journal)}
        : !source.layer.empty() ? Layers{layerNamed(layers, source.layer, table)}
        : workbook              ? Layers{likeliestSheet(layers, source.role)}
                                : suitableLayers(layers, source.role);
    // KML's layers are only folders of one map.
    if (chosen.size() > 1 && !kml && !reading.firstLayer)
        refuse(table.name, " has several layers that could be meant: ", layerList(chosen),
               ". Choose one with ", Option{"layer"});
    const Layers read = kml ? chosen : Layers{chosen.front()};
    if (read.size() == 1)
        table.layer = read.front()->GetName();
    if (layers.size() > 1 && source.layer.empty() && driver != "OSM")
        journal.warn(table.name, ": of its ", counted(layers.size(), workbook ? "sheet" : "layer"),
                     ", read ", layerList(read), ". ", Option{"layer"}, " chooses another");

    for (OGRLayer* layer : read)
        workbook ? readSheet(*layer, table, journal)
                 : readFeatures(*layer, table, reading.watch, journal);
    gdal.check("cannot read " + table.name);
    for (const std::string& warning : gdal.warnings())
        journal.warn(table.name, ": ", warning);
    readCrs(*read.front(), driver, table);
    if (driver == "ESRI Shapefile")
        decodeCells(table, source.encoding, journal);
}

} // namespace physarum::importing
