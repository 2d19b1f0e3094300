#include "io/import/census/skim.h"
#include "io/import/census/xml_tags.h"
#include "scene/names.h"

namespace physarum::importing {
namespace {

template <class Visit>
void forEachTag(const std::string& path, const Journal& journal, Visit visit) {
    Pieces pieces(path, journal);
    forEachTag(
        pieces, [] { return false; }, visit);
}

/// Counts the rows of a sheet, and the amounts of a matrix.
class SheetCount {
public:
    void startRow() { values_ = 0; }
    void addValue(std::string_view value) {
        // Only a matrix has rows as long as this.
        constexpr int longRow = 1000;
        values_ += value == "0" ? 0 : 1;
        rows_ += values_ == 2 && value != "0" ? 1 : 0;
        if (values_ >= longRow && value != "0")
            amounts_ += values_ == longRow ? longRow : 1;
    }
    Quota addedTo(Quota quota) const {
        quota.addUnreadRows(rows_);
        quota.addUnreadAmounts(amounts_);
        return quota;
    }

private:
    int values_ = 0;
    long long rows_ = 0;
    long long amounts_ = 0;
};

/// The sheet that will be read, if it is a large one, or -1.
int sheetFor(const Source& source, const std::vector<std::string>& names) {
    if (!source.layer.empty() || names.empty())
        return indexOfName(names, source.layer);
    return std::max(0, indexOfName(names, nameOf(source.role)));
}

SheetCount skimXlsx(const std::string& archive, const Source& source, const Quota& quota,
                    const Journal& journal) {
    std::vector<std::string> names;
    std::vector<std::string> ids;
    forEachTag(archive + "/xl/workbook.xml", journal, [&](const Tag& tag) {
        if (tag.name == "sheet") {
            names.emplace_back(tag.attribute("name="));
            ids.emplace_back(tag.attribute(":id="));
        }
    });
    const int sheet = sheetFor(source, names);
    std::string member;
    forEachTag(archive + "/xl/_rels/workbook.xml.rels", journal, [&](const Tag& tag) {
        if (sheet >= 0 && tag.attribute("Id=") == ids[sheet])
            member = tag.attribute("Target=");
    });
    Pieces pieces(archive + (member.starts_with('/') ? "" : "/xl/") + member, journal);
    SheetCount count;
    const auto isDone = [&] { return count.addedTo(quota).isPassed(); };
    forEachTag(pieces, isDone, [&](const Tag& tag) {
        if (tag.name == "row")
            count.startRow();
        else if ((tag.name == "v" || tag.name == "t") && !tag.text().empty())
            count.addValue(tag.text());
    });
    return count;
}

/// All sheets stand in one file, so the one that is meant is known only at its end.
SheetCount skimOds(const std::string& archive, const Source& source, const Journal& journal) {
    std::vector<std::string> names;
    std::vector<SheetCount> counts;
    forEachTag(archive + "/content.xml", journal, [&](const Tag& tag) {
        if (tag.name == "table") {
            names.emplace_back(tag.attribute(":name="));
            counts.emplace_back();
        } else if (tag.name == "table-row" && !counts.empty()) {
            counts.back().startRow();
        } else if (tag.name == "table-cell" && !counts.empty() && has(tag.rest, "value-type")) {
            counts.back().addValue(tag.attribute(":value="));
        }
    });
    const int sheet = sheetFor(source, names);
    return sheet < 0 ? SheetCount() : counts[sheet];
}

} // namespace

void skimWorkbook(const std::string& archive, const Source& source, Quota& quota,
                  const Journal& journal) {
    const bool ods = source.path.endsWith(".ods", Qt::CaseInsensitive);
    quota = (ods ? skimOds(archive, source, journal) : skimXlsx(archive, source, quota, journal))
                .addedTo(quota);
}

} // namespace physarum::importing
