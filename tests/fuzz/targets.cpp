#include "fuzz/targets.h"

#include "io/import/import.h"
#include "io/import/inspection.h"
#include "io/matrix_market.h"
#include "io/scene_file.h"
#include "physarum/error.h"

#include <optional>

namespace physarum {
namespace {

template <class Read>
auto unlessRefused(Read read) -> std::optional<decltype(read())> {
    try {
        return read();
    } catch (const Error&) {
        return std::nullopt;
    }
}

void checkSurvivesSaving(const Scene& scene) {
    const std::string text = sceneText(scene);
    if (sceneText(parseScene(QByteArray::fromStdString(text)).scene) != text)
        throw std::logic_error("a scene changed on its way through its file");
}

/// With a mesh too coarse to take any time.
void importAs(Role role, const char* name, const QByteArray& bytes, const Scene& into = {}) {
    const ImportRequest request{.sources = {{role, name, bytes.isNull() ? QByteArray("") : bytes}},
                                .spacing = 1e13};
    if (const auto result = unlessRefused([&] { return importInto(into, request); }))
        checkSurvivesSaving(*result->network.scene);
}

void importEveryWay(const char* name, const QByteArray& bytes) {
    Scene triangle;
    triangle.graph = Graph{{{"1"}, {"2"}, {"A"}}, {{0, 1}, {1, 2}, {2, 0}}};
    importAs(Role::Terminals, name, bytes);
    importAs(Role::Network, name, bytes);
    importAs(Role::Nodes, name, bytes, triangle);
    importAs(Role::Demands, name, bytes, triangle);
    inspect({.path = name, .bytes = bytes.isNull() ? QByteArray("") : bytes}, true, {});
}

} // namespace

void feed(std::string_view target, const QByteArray& bytes) {
    if (target == "scene") {
        if (const auto loaded = unlessRefused([&] { return parseScene(bytes); }))
            checkSurvivesSaving(loaded->scene);
    } else if (target == "matrix_market") {
        const Matrix matrix =
            unlessRefused([&] { return parseMatrixMarket(bytes); }).value_or(Matrix{});
        for (const Matrix::Entry& entry : matrix.entries)
            if (entry.row < 0 || entry.row >= matrix.rows || entry.column < 0 ||
                entry.column >= matrix.columns)
                throw std::logic_error("an entry lies outside its matrix");
    } else if (target == "table") {
        importEveryWay("input.csv", bytes);
    } else if (target == "tntp") {
        importEveryWay("input.tntp", bytes);
    } else if (target == "graphml") {
        importAs(Role::Network, "input.graphml", bytes);
    } else {
        throw std::invalid_argument("there is no such target");
    }
}

} // namespace physarum
