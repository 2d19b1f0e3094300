#include "io/results/link_columns.h"

#include "scene/names.h"

namespace physarum {

std::vector<LinkColumn> linkColumnsOf(const LinkNetwork& links, const LinkTable& table) {
    using enum LinkColumn::Type;
    using Cell = LinkColumn::Cell;
    std::vector<LinkColumn> columns{
        {"name", Text},         {"trips", Real},  {"loss_if_cut", Real}, {"cut_off", Real},
        {"build_order", Whole}, {"stage", Whole}, {"status", Text}};
    for (std::size_t i = 0; i < table.links.size(); ++i) {
        const LinkFigures& link = table.links[i];
        const std::vector<Cell> row{link.name,
                                    link.trips,
                                    link.lossIfCut ? Cell(*link.lossIfCut) : Cell(),
                                    link.cutOff,
                                    static_cast<double>(link.buildOrder),
                                    static_cast<double>(link.stage),
                                    std::string(nameOf(links.links[i].status))};
        for (std::size_t column = 0; column < row.size(); ++column)
            columns[column].cells.push_back(row[column]);
    }
    return columns;
}

} // namespace physarum
