#include "io/scene_census.h"

#include "base/failure.h"
#include "io/json_census.h"
#include "scene/limits.h"

#include <QFile>

namespace physarum {

void checkCounts(std::string_view text) {
    constexpr std::size_t enough = 2'500'000;
    auto counts = countListedObjects(text, enough);
    const auto check = [](std::size_t count, int limit, const char* noun) {
        if (count >= enough)
            fail("the scene has at least ", counted(count, noun), ", but the limit is ",
                 groupedText(limit));
        limits::check(count, limit, noun);
    };
    check(counts["terminals"], limits::terminals, "terminal");
    check(counts["graph.nodes"], limits::meshNodes, "graph node");
    check(counts["demands.pairs"] + counts["demands.commodities"], limits::demands,
          "listed demand");
}

void checkCountsOnDisk(const QString& path) {
    constexpr qint64 large = 64 << 20;
    QFile file(path);
    if (file.size() < large || file.size() > limits::fileBytes || !file.open(QIODevice::ReadOnly))
        return;
    if (const uchar* text = file.map(0, file.size()))
        if (const auto failure = failureOf([&] {
                checkCounts(
                    {reinterpret_cast<const char*>(text), static_cast<std::size_t>(file.size())});
            }))
            fail(path.toStdString(), ": ", *failure);
}

} // namespace physarum
