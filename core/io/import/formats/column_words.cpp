#include "io/import/formats/column_words.h"

#include "io/import/formats/text.h"

#include <QRegularExpression>
#include <QStringList>
#include <array>

namespace physarum::importing {
namespace {

/// Each list is in order of preference.
struct Vocabulary {
    /// These count as the whole name, or as one word of it.
    QStringList words;
    /// These count only as the whole name.
    QStringList alone;
    /// These also count when run together with more, as in "stoplat".
    QStringList affixes;
    /// A name with one of these words means something else.
    QStringList unless;
};

QStringList list(const char* words) {
    return QString::fromUtf8(words).split(' ', Qt::SkipEmptyParts);
}

const Vocabulary& vocabularyOf(Column meaning) {
    constexpr const char* coordinates = "lat lon lng long latitude longitude x y";
    static const std::array<Vocabulary, namesOf(Column{}).size()> all{{
        {list("id code"), list("node zone key nr no コード"), {}, list("country state postal zip")},
        {list("name label nom nombre nome naam"),
         list("title city town place station municipality location site stadt ort gemeinde ville "
              "commune ciudad 名前 名称 都市 都市名 地名 駅名 市区町村名"),
         list("name"), list("country state")},
        {list("longitude lon lng long longitud longitudine längengrad laengengrad lengtegraad 経度 "
              "x easting rechtswert"),
         list("länge laenge east xcoord coordx xcoordinate xpos posx"),
         list("longitude lon lng long 経度"), list("min max")},
        {list("latitude lat latitud latitudine breitengrad breedtegraad 緯度 y northing hochwert"),
         list("breite north ycoord coordy ycoordinate ypos posy"), list("latitude lat 緯度"),
         list("min max")},
        {list("weight population pop inhabitants residents einwohner einwohnerzahl habitants "
              "habitantes población poblacion popolazione inwoners 人口"),
         list("size demand gewicht"), list("population 人口"),
         list("density rank year percent pct change growth share per")},
        {list("origin from source src start init tail orig von quelle origine origen 出発地"),
         list("u o i a node1 id1 city1 fromnode anode"), list("origin from"), list(coordinates)},
        {list("destination dest to target dst end term head nach ziel destino 目的地"),
         list("v d j b node2 id2 city2 tonode bnode"), list("destination"), list(coordinates)},
        {list("count amount trips flow flows demand volume value magnitude passengers commuters "
              "weight total anzahl"),
         list("n"),
         {},
         list("id")},
        {list("length cost distance dist len"),
         list("weight km miles metres meters länge"),
         {},
         list("shape st")},
    }};
    return all.at(static_cast<std::size_t>(meaning));
}

/// "stopLat_2 (deg)" gives stop, lat and deg.
QStringList wordsIn(std::string_view name) {
    static const QRegularExpression breaks(R"([^\p{L}\p{M}]+|(?<=\p{Ll})(?=\p{Lu}))");
    QStringList words = toQString(name.substr(0, 200))
                            .normalized(QString::NormalizationForm_KC)
                            .split(breaks, Qt::SkipEmptyParts);
    for (QString& word : words)
        word = word.toLower();
    return words;
}

} // namespace

std::optional<NameMatch> matchName(std::string_view name, Column meaning) {
    const Vocabulary& known = vocabularyOf(meaning);
    const QString whole = QString::fromStdString(folded(name.substr(0, 200)));
    const QStringList words = wordsIn(name);
    const bool axis = meaning == Column::X || meaning == Column::Y;
    const qsizetype firstPlanar = axis ? known.words.indexOf(meaning == Column::X ? "x" : "y") : 0;
    const auto match = [&](int tier, qsizetype index, bool geographic) {
        // Degrees come before x and y, whose system nobody knows.
        const int planar = axis && !geographic ? 1000 : 0;
        return NameMatch{planar + 100 * tier + static_cast<int>(index), tier == 0, geographic};
    };
    if (const qsizetype index = known.words.indexOf(whole); index >= 0)
        return match(0, index, index < firstPlanar);
    if (const qsizetype index = known.alone.indexOf(QString(whole).remove('_').remove(' '));
        index >= 0)
        return match(whole.size() > 1 ? 1 : 2, 50 + index, false);
    for (const QString& word : known.unless)
        if (words.contains(word))
            return std::nullopt;
    for (qsizetype index = 0; index < known.words.size(); ++index)
        if (words.contains(known.words[index]))
            return match(2, index, index < firstPlanar);
    for (const QString& affix : known.affixes)
        for (const QString& word : words)
            if (word.startsWith(affix) || word.endsWith(affix))
                return match(3, 0, axis);
    return std::nullopt;
}

bool isColumnWord(std::string_view name) {
    // Other single letters are far more often the names of nodes.
    if (name.size() == 1)
        return std::string_view("xyXYuv").find(name[0]) != name.npos;
    for (std::size_t meaning = 0; meaning < namesOf(Column{}).size(); ++meaning)
        if (const auto match = matchName(name, static_cast<Column>(meaning));
            match && match->rank % 1000 < 300)
            return true;
    return namesGeometry(name);
}

bool namesXFirst(std::string_view name) {
    static const QRegularExpression pattern(R"((lon|lng).*lat|(^|[^a-z])x[^a-z]*y($|[^a-z]))");
    return QString::fromStdString(folded(name)).contains(pattern);
}

bool isTotal(std::string_view label) {
    static const QStringList labels{"total", "totals", "total:", "grand total", "sum",
                                    "all",   "summe",  "gesamt", "合計"};
    return labels.contains(QString::fromStdString(folded(label)));
}

bool namesGeometry(std::string_view name) {
    static const QStringList names = list("wkt geometry geom the_geom shape");
    return names.contains(QString::fromStdString(folded(name)));
}

} // namespace physarum::importing
