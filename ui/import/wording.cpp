#include "import/wording.h"

#include "widgets/labels.h"

#include <array>
#include <map>

namespace physarum {

QString titleOf(Role role) {
    static constexpr std::array titles{
        "Region",  "Obstacles",   "Terminals",      "Network",          "Nodes of a network",
        "Demands", "Cost raster", "Existing lines", "Costs of classes", "Elevation",
        "Backdrop"};
    return titles.at(static_cast<std::size_t>(role));
}

QString titleOf(Column meaning) {
    static constexpr std::array titles{"Id",   "Name", "Longitude or x", "Latitude or y", "Weight",
                                       "From", "To",   "Amount",         "Cost"};
    return titles.at(static_cast<std::size_t>(meaning));
}

QString titleOf(const Source& source) {
    return QString::fromStdString(source.fileName());
}

QString inDialogWords(const Remark& line) {
    std::map<std::string, QString> titles{{"layer", "Layer"},
                                          {"where", "Filter"},
                                          {"crs", "Coordinates"},
                                          {"axes", "Axes"},
                                          {"encoding", "Encoding"},
                                          {"delimiter", "Delimiter"},
                                          {"decimal", "Decimal mark"},
                                          {"header", "Header"},
                                          {"layout", "Layout"},
                                          {"drop-unknown", "Drop unknown places"},
                                          {"ways", "Ways"},
                                          {"snap", "Snap"},
                                          {"join-crossings", "Join crossings"},
                                          {"nodata", "No data"},
                                          {"height-unit", "Heights in"},
                                          {"critical-grade", "Critical grade"},
                                          {"water-cost", "Water costs"},
                                          {"top", "Keep"},
                                          {"parts", "Islands"},
                                          {"rule", "Rule"},
                                          {"into", "Add to the open scene"}};
    for (std::size_t index = 0; index < namesOf(Role{}).size(); ++index)
        titles[namesOf(Role{}).at(index)] = titleOf(static_cast<Role>(index));
    for (std::size_t index = 0; index < namesOf(Column{}).size(); ++index)
        titles[optionFor(static_cast<Column>(index)).name] = titleOf(static_cast<Column>(index));

    return sentence(
        QString::fromStdString(line.worded([&](const Option& option, std::optional<Role>) {
            const auto title = titles.find(option.name);
            return message("“", title == titles.end() ? option.name : title->second.toStdString(),
                           option.value.empty() ? "" : ": ", option.value, "”");
        })));
}

} // namespace physarum
