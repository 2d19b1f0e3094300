#include "base/message.h"
#include "cli/summary.h"
#include "io/files.h"
#include "io/matrix_market.h"

#include <QElapsedTimer>
#include <QJsonArray>

namespace physarum::cli {
namespace {

using Columns = std::vector<std::vector<double>>;

/// A model is read as that of an empty scene, so that its keys mean the same everywhere.
Model readModel(const Arguments& arguments, std::vector<std::string>& warnings) {
    std::vector<std::string> settings;
    for (const QString& setting : arguments.all("set")) {
        if (!setting.startsWith("model.") || !setting.contains('='))
            throw UsageError(
                message("--set is \"", setting.toStdString(),
                        "\", but must be model.KEY=VALUE, as in model.dynamics=one-norm"));
        settings.push_back(setting.toStdString());
    }
    const LoadedScene loaded = parseScene(QByteArray::fromStdString(sceneText({})), settings);
    warnings = loaded.warnings;
    return loaded.scene.model;
}

std::vector<double> readCosts(const QString& path, int count) {
    const Matrix list = readMatrixMarket(path);
    if (std::min(list.rows, list.columns) != 1 || std::max(list.rows, list.columns) != count)
        fail(path.toStdString(), " is ", list.rows, " by ", list.columns, ", but must be ", count,
             " by 1: a cost for each column of A");
    std::vector<double> costs(count);
    for (const Matrix::Entry& entry : list.entries)
        costs[entry.row + entry.column] += entry.value;
    return costs;
}

QJsonArray arraysOf(const Columns& columns) {
    QJsonArray arrays;
    for (const std::vector<double>& column : columns) {
        QJsonArray array;
        std::copy(column.begin(), column.end(), std::back_inserter(array));
        arrays.append(array);
    }
    return arrays;
}

ExitStatus runSolveMatrix(const Arguments& arguments) {
    const SolveOptions options = readSolveOptions(arguments);
    std::vector<std::string> warnings;
    const Model model = readModel(arguments, warnings);
    Outputs outputs(arguments, {"capacities", "flows", "potentials"},
                    {arguments.positional(0), arguments.positional(1), arguments.text("costs")});
    MatrixProblem problem{readMatrixMarket(arguments.positional(0)),
                          readMatrixMarket(arguments.positional(1))};
    if (arguments.has("costs"))
        problem.costs = readCosts(arguments.text("costs"), problem.a.columns);

    QElapsedTimer timer;
    timer.start();
    const MatrixSolution solution = solve(problem, model, options);
    const double seconds = static_cast<double>(timer.nsecsElapsed()) * 1e-9;

    if (solution.status != Status::Converged)
        warnings.push_back("not converged: " + solution.message);
    for (const std::string& warning : warnings)
        warn(warning);

    const auto write = [&](const char* output, const Columns& columns) {
        outputs.write(output,
                      [&](const QString& path) { writeFile(path, matrixMarketText(columns)); });
    };
    write("capacities", {solution.capacities});
    write("flows", solution.q);
    write("potentials", solution.p);
    outputs.throwFailures();

    std::vector<Figure> figures{{"steps", solution.measures.step},
                                {"rows", problem.a.rows},
                                {"columns", problem.a.columns},
                                {"commodities", problem.b.columns}};
    for (const Figure& figure : figuresOf(solution.measures))
        figures.push_back(figure);
    figures.push_back({"solve_seconds", seconds});
    if (arguments.has("json")) {
        QJsonObject json = toJson(figures);
        json["status"] = statusName(solution.status);
        json["warnings"] = toJsonArray(warnings);
        json["x"] = arraysOf({solution.capacities})[0];
        json["q"] = arraysOf(solution.q);
        json["p"] = arraysOf(solution.p);
        printJson(json);
    } else {
        print(message(solution.message, "\n", toText(figures)));
    }
    return solution.status == Status::Converged ? Done : NotConverged;
}

} // namespace

Command solveMatrixCommand() {
    const QList<QCommandLineOption> own{
        {"costs", "Read a cost for each column of A. They are all 1 otherwise.", "F.mtx"},
        {"set", "Set a value of the model, as in a scene. May be repeated.", "model.KEY=VALUE"},
        {"capacities", "Write x: a row for each column of A.", "F.mtx"},
        {"flows", "Write Q: a row for each column of A, a column for each of B.", "F.mtx"},
        {"potentials", "Write P: a row for each row of A, a column for each of B.", "F.mtx"},
        jsonOption()};
    return {.name = "solve-matrix",
            .summary = "Solve the paper's general setting, A Q = B, from Matrix Market files.",
            .positionals = {"A", "B"},
            .options = solveOptions() + own,
            .example = "physarum-cli solve-matrix A.mtx B.mtx --capacities x.mtx --flows Q.mtx",
            .run = runSolveMatrix};
}

} // namespace physarum::cli
