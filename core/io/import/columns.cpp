#include "io/import/columns.h"

#include "io/import/demand_matrix.h"
#include "io/import/formats/column_words.h"
#include "io/import/formats/numbers.h"
#include "io/import/formats/text.h"
#include "scene/names.h"

#include <charconv>
#include <unordered_set>

namespace physarum::importing {
namespace {

class Chooser {
public:
    Chooser(const Table& table, const Source& source)
        : table_(table), source_(source), width_(std::min(table.width(), 1000)) {}

    Columns columns;

    void takeChoices(const std::vector<Column>& meanings) {
        for (const Column meaning : meanings)
            if (const auto choice = source_.columns.find(meaning); choice != source_.columns.end())
                columns.indices[meaning] = columnCalled(choice->second, meaning);
    }

    void guessByName(Column meaning) {
        std::optional<int> bestRank;
        for (int column = 0; column < width_ && !table_.header.empty(); ++column) {
            if (source_.columns.contains(meaning) ||
                (columns.uses(column) && columns[meaning] != column))
                continue;
            const auto match = matchName(table_.header[column], meaning);
            if (match && (!bestRank || match->rank < *bestRank) &&
                (match->exact || suits(column, meaning))) {
                bestRank = match->rank;
                columns.indices[meaning] = column;
            }
        }
    }

    /// A column whose cells read "48.1, 11.5".
    void guessPairColumn() {
        if (source_.columns.contains(Column::X) || source_.columns.contains(Column::Y) ||
            (columns.has(Column::X) && columns.has(Column::Y)))
            return;
        for (int column = 0; column < width_; ++column)
            if (holdsPairs(column)) {
                columns.indices[Column::X] = columns.indices[Column::Y] = column;
                return;
            }
    }

    void settleDegrees() {
        const int x = columns[Column::X];
        const int y = columns[Column::Y];
        if (x < 0 || y < 0)
            return;
        const auto saysDegrees = [&](int column, Column meaning) {
            const auto match = matchName(table_.columnName(column), meaning);
            return match ? std::optional(match->geographic) : std::nullopt;
        };
        const auto named =
            saysDegrees(y, Column::Y) ? saysDegrees(y, Column::Y) : saysDegrees(y, Column::X);
        columns.degrees = named    ? *named
                          : x == y ? mostly(x, hasFractions)
                                   : looksLikeDegrees(x, y);
        columns.degrees |= mostly(y, [](auto cell) { return !isNumber(cell) && readAngle(cell); });
    }

    void guessPlacesByContent() {
        if (source_.role == Role::Nodes || (freeColumns(true).size() > 2 && countsUp(0)))
            take(Column::Id, 0);
        std::vector<int> numbers = freeColumns(true);
        const auto fractional = [&](int column) { return mostly(column, hasFraction); };
        auto first = std::adjacent_find(numbers.begin(), numbers.end(), [&](int a, int b) {
            return fractional(a) && fractional(b);
        });
        if (first == numbers.end())
            first = numbers.begin();
        if (numbers.size() >= 2 && !columns.has(Column::X) && !columns.has(Column::Y)) {
            // People say "latitude and longitude", but "x and y".
            const bool latitudeFirst =
                source_.role != Role::Nodes && looksLikeDegrees(first[1], first[0]);
            take(Column::X, first[latitudeFirst ? 1 : 0]);
            take(Column::Y, first[latitudeFirst ? 0 : 1]);
        }
        if (source_.role == Role::Terminals)
            takeOnlyNumbers(Column::Weight);
    }

    void guessNameByContent() {
        if (const auto texts = freeColumns(false); !texts.empty() && !columns.has(Column::Id))
            take(Column::Name, texts.front());
    }

    void guessPairsByPlace(Column value) {
        take(Column::From, 0);
        take(Column::To, 1);
        if (width_ > 2)
            take(value, 2);
    }

    /// False unless exactly one column of numbers is left.
    bool takeOnlyNumbers(Column meaning) {
        const std::vector<int> numbers = freeColumns(true);
        return numbers.size() == 1 && take(meaning, numbers.front());
    }

private:
    static bool hasFraction(std::string_view cell) {
        const std::size_t mark = cell.find_last_of(".,");
        return (mark != cell.npos && mark + 2 < cell.size()) || !isNumber(cell);
    }

    static bool hasFractions(std::string_view cell) {
        const auto pair = readPair(cell);
        return pair && pair->first != std::floor(pair->first) && std::abs(pair->first) <= 180;
    }

    bool take(Column meaning, int column) {
        return !columns.uses(column) && columns.indices.emplace(meaning, column).second;
    }

    /// Judges by the first cells that have a value.
    template <class Test>
    bool mostly(int column, Test test) const {
        int seen = 0;
        int passed = 0;
        for (int row = 0; row < std::min(table_.rows(), 5000) && seen < 50; ++row)
            if (const std::string_view cell = table_.cells.at(row, column); !isMissing(cell)) {
                ++seen;
                passed += test(cell) ? 1 : 0;
            }
        return 2 * passed > seen;
    }

    bool holdsPairs(int column) const {
        return mostly(column, [](auto cell) { return !isCoordinate(cell) && readPair(cell); });
    }

    bool isUnique(int column) const {
        std::unordered_set<std::string_view> seen;
        for (int row = 0; row < std::min(table_.rows(), 5000); ++row)
            if (!seen.insert(table_.cells.at(row, column)).second)
                return false;
        return true;
    }

    bool suits(int column, Column meaning) const {
        if (meaning == Column::Id)
            return isUnique(column) || source_.role == Role::Nodes;
        const bool numeric = meaning == Column::X || meaning == Column::Y ||
                             meaning >= Column::Amount || meaning == Column::Weight;
        return numeric ? mostly(column, isCoordinate) : mostly(column, [&](auto cell) {
            return meaning != Column::Name || !isNumber(cell);
        });
    }

    bool looksLikeDegrees(int x, int y) const {
        const auto degrees = [](std::string_view cell) {
            const auto value = readNumber(cell, cell.find(',') == cell.npos ? DecimalMark::Point
                                                                            : DecimalMark::Comma);
            return hasFraction(cell) && std::abs(value.value_or(0)) <= 180;
        };
        return mostly(x, degrees) && mostly(y, degrees);
    }

    bool countsUp(int column) const {
        double last = -1;
        for (int row = 0; row < table_.rows(); ++row) {
            const std::string_view cell = table_.cells.at(row, column);
            const double value = readNumber(cell, DecimalMark::Point).value_or(-1);
            if (value <= last || !std::all_of(cell.begin(), cell.end(), isDigit))
                return false;
            last = value;
        }
        return true;
    }

    std::vector<int> freeColumns(bool numeric) const {
        std::vector<int> free;
        for (int column = 0; column < width_; ++column)
            if (!columns.uses(column) && !namesGeometry(table_.columnName(column)) &&
                mostly(column, [&](auto cell) { return isCoordinate(cell) == numeric; }))
                free.push_back(column);
        return free;
    }

    int columnCalled(const std::string& name, Column meaning) const {
        if (const int column = indexOfName(table_.header, name); column >= 0)
            return column;
        int number = 0;
        const char* end = name.data() + name.size();
        if (std::from_chars(name.data(), end, number).ptr == end && number >= 1 &&
            number <= table_.width())
            return number - 1;
        if (name != noChoice)
            refuse(table_.name, " has no column ", inQuotes(name), ". ", optionFor(meaning),
                   " takes none, a number, or one of ", columnList(table_));
        return -1;
    }

    const Table& table_;
    const Source& source_;
    int width_;
};

std::string described(const Table& table, const Columns& columns) {
    std::string text;
    for (const auto& [meaning, column] : columns.indices) {
        const bool degrees = columns.degrees && (meaning == Column::X || meaning == Column::Y);
        if (column >= 0)
            text += message(text.empty() ? "" : ", ",
                            !degrees               ? nameOf(meaning)
                            : meaning == Column::X ? "longitude"
                                                   : "latitude",
                            " = ", table.header.empty() ? "column " : "", table.columnName(column));
    }
    return text;
}

} // namespace

std::vector<Column> meaningsFor(Role role, const Table& table) {
    using enum Column;
    if (role == Role::Demands)
        return {From, To, Amount};
    if (role == Role::Network)
        return {From, To, Cost};
    if (role != Role::Terminals && role != Role::Nodes)
        return {};
    std::vector<Column> meanings =
        table.shapes.empty() ? std::vector{X, Y, Id, Name} : std::vector{Id, Name};
    if (role == Role::Terminals)
        meanings.push_back(Weight);
    return meanings;
}

Columns chooseColumns(const Table& table, const Source& source, Journal& journal) {
    const bool demands = source.role == Role::Demands;
    if (demands &&
        (source.layout ? source.layout == DemandLayout::Matrix : looksLikeMatrix(table))) {
        journal.note(table.name,
                     ": a matrix, with origins down the side and destinations along the top");
        return {.matrix = true};
    }
    const std::vector<Column> meanings = meaningsFor(source.role, table);
    // A layer's lines join where they meet, whatever its fields say about their ends.
    const bool drawn =
        source.role == Role::Network && table.format == Format::Layer && table.hasLines();
    Chooser chooser(table, source);
    chooser.takeChoices(meanings);
    for (const Column meaning : meanings)
        if (!drawn || meaning == Column::Cost)
            chooser.guessByName(meaning);

    bool weak = table.header.empty();
    if (source.role == Role::Terminals || source.role == Role::Nodes) {
        if (table.shapes.empty())
            chooser.guessPairColumn();
        if (table.header.empty())
            chooser.guessPlacesByContent();
        if (table.isPlain())
            chooser.guessNameByContent();
        chooser.settleDegrees();
        // OSMnx keeps the degrees of a projected graph beside its x and y.
        if (table.format == Format::Graphml && !table.crs.empty() && source.columns.empty())
            for (const Column axis : {Column::X, Column::Y})
                if (const auto at =
                        std::find(table.header.begin(), table.header.end(), nameOf(axis));
                    at != table.header.end()) {
                    chooser.columns.indices[axis] = static_cast<int>(at - table.header.begin());
                    chooser.columns.degrees = false;
                }
    } else if (!meanings.empty() && table.isPlain() && table.shapes.empty()) {
        const bool unnamed = !chooser.columns.has(Column::From) && !chooser.columns.has(Column::To);
        if (table.header.empty() || (unnamed && table.width() <= 3)) {
            chooser.guessPairsByPlace(meanings.back());
            weak = true;
        }
        weak |= demands && chooser.takeOnlyNumbers(Column::Amount);
    }
    if (const std::string text = described(table, chooser.columns); !text.empty())
        journal.tell(weak, table.name,
                     weak ? ": no header names the columns, so the guess is " : ": ", text);
    return chooser.columns;
}

void requireColumns(const Table& table, const Columns& columns, const std::vector<Column>& needed) {
    Remark options;
    for (const Column meaning : needed)
        if (!columns.has(meaning))
            options = Remark(options, options.empty() ? "" : " and ", optionFor(meaning));
    if (!options.empty())
        refuse(table.name, ": set ", options, ", which cannot be guessed. The columns are ",
               columnList(table));
}

} // namespace physarum::importing
