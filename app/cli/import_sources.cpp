#include "cli/import_sources.h"

#include <functional>

namespace physarum::cli {
namespace {

/// An option whose value may start with a role, as in "terminals:EPSG:2263".
struct SourceOption {
    QCommandLineOption option;
    /// Without a role, it applies to the first of these that has a file; if empty, to all files.
    std::vector<Role> roles;
    std::function<void(Source&, const QString&)> apply;
};

char delimiterNamed(const QString& name) {
    static const std::map<QString, char> named{{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},
                                               {"\\t", '\t'},  {"space", ' '},     {"bar", '|'}};
    if (const auto found = named.find(name); found != named.end())
        return found->second;
    if (name.toUtf8().size() != 1 || QString("\"\r\n").contains(name))
        throw UsageError("--delimiter must be comma, semicolon, tab, space, bar or one character");
    return name.toUtf8().front();
}

int headerLineNamed(const QString& name) {
    if (name != noChoice && name.toInt() < 1)
        throw UsageError("--header must be the number of a line, or none");
    return name.toInt();
}

double snapNamed(const QString& text) {
    bool isNumber = false;
    const double distance = text.toDouble(&isNumber);
    if (!isNumber || !(distance >= 0 && distance < 1e12))
        throw UsageError("--snap must be a distance of 0 or more");
    return distance;
}

std::vector<SourceOption> sourceOptions() {
    using enum Role;
    const std::vector<Role> maps{Region, Obstacles, Terminals, Network,
                                 Nodes,  Existing,  Demands,   CostTable};
    const std::vector<Role> tables{Terminals, Nodes,     Demands,  Network,
                                   Region,    Obstacles, Existing, CostTable};
    const auto text = [](std::string Source::*member) {
        return [member](Source& source, const QString& value) {
            source.*member = value.toStdString();
        };
    };
    std::vector<SourceOption> all{
        {{"layer",
          "The layer or sheet. This option and those below may start with the file's role, as in "
          "--layer terminals:towns.",
          "NAME"},
         maps,
         text(&Source::layer)},
        {{"where", "Keep the rows that meet a condition, such as \"name = 'Kent'\".", "CONDITION"},
         maps,
         text(&Source::filter)},
        {{"crs",
          "The coordinate system of files that name none: a code such as EPSG:4326, a PROJ "
          "string, or none for a plain plane. With a role, it overrides the file's own.",
          "CRS"},
         {},
         text(&Source::crs)},
        {{"axes", "Whether x and y, or longitude and latitude, are as-given or swapped.", "ORDER"},
         tables,
         [](Source& source, const QString& value) { source.axes = choiceOf<Axes>("axes", value); }},
        {{"encoding", "Of text that is not Unicode, such as Windows-1250 or Shift-JIS.", "NAME"},
         {},
         text(&Source::encoding)},
        {{"delimiter", "comma, semicolon, tab, space, bar or a character.", "NAME"},
         {},
         [](Source& source, const QString& value) { source.delimiter = delimiterNamed(value); }},
        {{"decimal", "The decimal mark: point or comma.", "MARK"},
         {},
         [](Source& source, const QString& value) {
             source.decimalMark = choiceOf<DecimalMark>("decimal", value);
         }},
        {{"header", "The line that names the columns, or none.", "LINE"},
         tables,
         [](Source& source, const QString& value) { source.headerLine = headerLineNamed(value); }},
        {{"nodata", "A value that stands for no data in a raster that does not say so.", "V"},
         {},
         [](Source& source, const QString& value) {
             bool valid = false;
             source.noData = value.toDouble(&valid);
             if (!valid)
                 throw UsageError("--nodata must be a number");
         }},
        {{"height-unit", "Of heights whose file names none, or the wrong one: m or ft.", "UNIT"},
         {Elevation},
         [](Source& source, const QString& value) {
             source.heightUnit = choiceOf<HeightUnit>("height-unit", value);
         }},
        {{"layout", "Whether demands are rows or a matrix.", "LAYOUT"},
         {Demands},
         [](Source& source, const QString& value) {
             source.layout = choiceOf<DemandLayout>("layout", value);
         }},
        {{"drop-unknown", "Leave out, and count, demands to unknown places."},
         {Demands},
         [](Source& source, const QString&) { source.dropUnknown = true; }},
        {{"ways",
          "Which ways of OpenStreetMap: any of roads (the default), railways and ferries, with "
          "commas between.",
          "KINDS"},
         {Network, Existing},
         [](Source& source, const QString& value) {
             for (const QString& kind : value.split(','))
                 source.ways.insert(choiceOf<Ways>("ways", kind.trimmed()));
         }},
        {{"snap",
          "Join the end of a line to another within this distance, in the scene's unit. By default "
          "a metre.",
          "D"},
         {Network},
         [](Source& source, const QString& value) { source.snap = snapNamed(value); }},
        {{"join-crossings", "Join lines that cross without a shared vertex."},
         {Network},
         [](Source& source, const QString&) { source.joinCrossings = true; }}};

    const auto addColumn = [&](Column meaning, const QString& help,
                               const std::vector<Role>& roles) {
        all.push_back({{QString(nameOf(meaning)) + "-column", help, "C"},
                       roles,
                       [meaning](Source& source, const QString& value) {
                           source.columns[meaning] = value.toStdString();
                       }});
    };
    const std::vector<Role> places{Terminals, Nodes, Network, CostTable};
    addColumn(Column::Id, "The ids of terminals or nodes. C is a name, a number from 1, or none.",
              places);
    addColumn(Column::Name, "Their names, or those of a network's streets.", places);
    addColumn(Column::X, "Their longitude or x.", places);
    addColumn(Column::Y, "Their latitude or y. One column may hold both.", places);
    addColumn(Column::Weight, "The weights of terminals.", {Terminals});
    addColumn(Column::From, "Where a demand or an edge starts.", {Demands, Network});
    addColumn(Column::To, "Where it ends.", {Demands, Network});
    addColumn(Column::Amount, "The amounts of demands.", {Demands});
    addColumn(Column::Cost, "The costs of edges, or of classes.", {Network, CostTable});
    return all;
}

std::optional<Role> takeRole(QString& value) {
    for (std::size_t index = 0; index < namesOf(Role{}).size(); ++index)
        if (const QString prefix = QString(namesOf(Role{}).at(index)) + ':';
            value.startsWith(prefix)) {
            value.remove(0, prefix.size());
            return static_cast<Role>(index);
        }
    return std::nullopt;
}

std::optional<Role> firstGiven(const std::vector<Role>& roles, const ImportRequest& request) {
    const auto first = std::find_first_of(
        roles.begin(), roles.end(), request.sources.begin(), request.sources.end(),
        [](Role wanted, const Source& source) { return source.role == wanted; });
    return first == roles.end() ? std::nullopt : std::optional(*first);
}

void apply(const SourceOption& setting, QString value, ImportRequest& request) {
    const QString name = setting.option.names().front();
    const auto role = takeRole(value);
    if (!role && name == "crs") {
        request.crs = value.toStdString();
        return;
    }
    const std::vector<Role> roles = role ? std::vector{*role} : setting.roles;
    const auto first = firstGiven(roles, request);
    if (!first && !roles.empty())
        throw UsageError(message("--", name.toStdString(), " needs a file given with --",
                                 nameOf(roles.front())));
    for (Source& source : request.sources)
        if (roles.empty() || source.role == *first)
            setting.apply(source, value);
}

} // namespace

QList<QCommandLineOption> fileOptions() {
    using enum Role;
    return {
        {nameOf(Region), "The land: GeoJSON, TopoJSON, Shapefile, GeoPackage, KML or KMZ.", "FILE"},
        {nameOf(Obstacles), "Where nothing may be built, in the same formats.", "FILE"},
        {nameOf(Terminals), "Points or polygons in those formats, or a table as CSV or .xlsx.",
         "FILE"},
        {nameOf(Network), "A graph in place of a mesh: TNTP, GraphML, OSM, lines or an edge table.",
         "FILE"},
        {nameOf(Nodes), "The coordinates of its nodes: TNTP, points or a table.", "FILE"},
        {nameOf(Demands), "Origin, destination and count rows, a matrix, or TNTP trips.", "FILE"},
        {nameOf(CostRaster), "Cost per unit length: GeoTIFF or an ESRI ASCII grid.", "FILE"},
        {nameOf(CostTable),
         "Makes that raster land cover: a table of its classes and their costs. An empty cost is a "
         "barrier.",
         "FILE"},
        {nameOf(Elevation), "Heights, in the same formats. Steep stretches cost more.", "FILE"},
        {nameOf(Background), "A map to show: GeoTIFF, or PNG or JPEG with a world file.", "FILE"},
        {nameOf(Existing), "Lines along which building is cheaper.", "FILE"}};
}

QList<QCommandLineOption> readingOptions() {
    QList<QCommandLineOption> options;
    for (const SourceOption& setting : sourceOptions())
        options.append(setting.option);
    return options;
}

std::vector<std::string> inCommandWords(const std::vector<Remark>& lines,
                                        const ImportRequest& request) {
    const std::vector<SourceOption> settings = sourceOptions();
    const auto spell = [&](const Option& option, std::optional<Role> file) {
        std::string value = option.value;
        for (const SourceOption& setting : settings)
            if (file && setting.option.names().front().toStdString() == option.name &&
                (option.name == "crs"
                     ? request.sources.size() > 1
                     : std::ranges::count(setting.roles, *file) > 0 &&
                           firstGiven(setting.roles, request).value_or(*file) != file))
                value = message(nameOf(*file), ":",
                                value.empty() ? setting.option.valueName().toStdString() : value);
        const char* quote = value.find_first_of(" ()'&;<>|*?$#") == value.npos ? "" : "\"";
        return message("--", option.name, value.empty() ? "" : " ", quote, value, quote);
    };
    std::vector<std::string> worded;
    worded.reserve(lines.size());
    for (const Remark& line : lines)
        worded.push_back(line.worded(spell));
    return worded;
}

void readSources(const Arguments& arguments, ImportRequest& request) {
    for (std::size_t index = 0; index < namesOf(Role{}).size(); ++index)
        for (const QString& path : arguments.all(namesOf(Role{}).at(index)))
            request.sources.push_back({.role = static_cast<Role>(index), .path = path});
    if (request.sources.empty())
        throw UsageError("name a file with --terminals, --region, --network or the like");
    for (const SourceOption& setting : sourceOptions()) {
        const QString name = setting.option.names().front();
        const bool flag = setting.option.valueName().isEmpty();
        for (const QString& value :
             flag ? QStringList(arguments.has(name) ? 1 : 0, {}) : arguments.all(name))
            apply(setting, value, request);
    }
}

} // namespace physarum::cli
