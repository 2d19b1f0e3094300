#include "import/wording.h"

#include "scene/names.h"

#include <QRegularExpression>

namespace physarum {

QString titleOf(Role role) {
    static constexpr std::array titles{"Region",      "Obstacles",          "Terminals",
                                       "Network",     "Nodes of a network", "Demands",
                                       "Cost raster", "Existing lines"};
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

QString inDialogWords(const QString& line) {
    std::map<QString, QString> titles{{"layer", "Layer"},
                                      {"where", "Filter"},
                                      {"crs", "Coordinates"},
                                      {"axes", "Axes"},
                                      {"encoding", "Encoding"},
                                      {"delimiter", "Delimiter"},
                                      {"decimal", "Decimal mark"},
                                      {"header", "Header"},
                                      {"layout", "Layout"},
                                      {"top", "Keep"},
                                      {"parts", "Islands"},
                                      {"rule", "Rule"},
                                      {"into", "Add to the open scene"}};
    for (std::size_t index = 0; index < namesOf(Role{}).size(); ++index)
        titles[namesOf(Role{}).at(index)] = titleOf(static_cast<Role>(index));
    for (std::size_t index = 0; index < namesOf(Column{}).size(); ++index)
        titles[QString(namesOf(Column{}).at(index)) + "-column"] =
            titleOf(static_cast<Column>(index));

    static const QRegularExpression option("(?<= )--([a-z]+(?:-[a-z]+)?)");
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : option.globalMatch(line))
        if (const auto title = titles.find(match.captured(1)); title != titles.end()) {
            text += line.mid(done, match.capturedStart() - done) + u'“' + title->second + u'”';
            done = match.capturedEnd();
        }
    return text + line.mid(done);
}

} // namespace physarum
