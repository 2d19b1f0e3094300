#include "analysis/sweep.h"

#include "base/cancel.h"
#include "base/message.h"
#include "cli/summary.h"
#include "io/csv_text.h"

#include <QJsonArray>

#include <cmath>

namespace physarum::cli {
namespace {

/// The scene value that a sweep varies.
struct Variation {
    std::string key;
    std::vector<std::string> values;
};

[[noreturn]] void refuse(const QString& vary, const std::string& why) {
    throw UsageError(message("--vary is \"", vary.toStdString(), "\", but ", why));
}

/// Rounded, so that 1 + 3 * 0.1 is the 1.3 that a user would type.
std::vector<std::string> rangeValues(const QString& vary, const QStringList& parts) {
    std::vector<double> numbers;
    for (const QString& part : parts) {
        bool valid = false;
        numbers.push_back(part.toDouble(&valid));
        if (!valid || !std::isfinite(numbers.back()) || parts.size() != 3)
            refuse(vary, "a range is three numbers, FROM:TO:STEP");
    }
    const double from = numbers[0];
    const double step = numbers[2];
    const double steps = std::floor((numbers[1] - from) / step + 1e-9);
    constexpr int mostValues = 10'000;
    if (step == 0 || steps < 0)
        refuse(vary, "STEP must lead from FROM towards TO");
    if (steps >= mostValues)
        refuse(vary, message("a sweep takes at most ", groupedText(mostValues), " values"));
    std::vector<std::string> values;
    for (int i = 0; i <= steps; ++i) {
        const double value = from + i * step;
        values.push_back(roundedText(std::abs(value) < 1e-9 * std::abs(step) ? 0 : value, 13));
    }
    return values;
}

Variation readVariation(const Arguments& arguments) {
    const QString vary = arguments.required("vary");
    if (arguments.all("vary").size() > 1)
        throw UsageError("--vary is given twice, but a sweep varies one value");
    const QString values = vary.section('=', 1);
    Variation variation{vary.section('=', 0, 0).toStdString()};
    if (variation.key.empty() || values.isEmpty())
        refuse(vary, "must be KEY=FROM:TO:STEP or KEY=a,b,c");
    if (values.contains(':'))
        return {variation.key, rangeValues(vary, values.split(':'))};
    for (const QString& value : values.split(',')) {
        variation.values.push_back(value.trimmed().toStdString());
        if (variation.values.back().empty())
            refuse(vary, "one of its values is empty");
    }
    return variation;
}

/// The overrides for each value. A bad one is refused here, before the first is solved.
std::vector<std::vector<std::string>> plan(const Arguments& arguments, const Variation& variation) {
    std::vector<std::string> common = readCutoff(arguments);
    // The two-norm is the beta dynamics at 1, so a sweep of beta carries on from it.
    if (variation.key == "model.beta" && readScene(arguments).scene.model.dynamics == "two-norm")
        common.emplace_back("model.dynamics=beta");
    std::vector<std::vector<std::string>> points;
    for (const std::string& value : variation.values) {
        points.push_back(common);
        points.back().push_back(message(variation.key, "=", value));
        const Scene scene = readScene(arguments, points.back()).scene;
        if (const std::string why = whyInert(variation.key, scene); !why.empty())
            fail("varying ", variation.key, " has no effect, since ", why);
    }
    return points;
}

/// Prints a CSV row as soon as its point is done, or with --json all points at the end.
class Table {
public:
    Table(std::string key, bool json) : key_(std::move(key)), json_(json) {}

    void add(const std::string& value, const Summary& summary) {
        bool isNumber = false;
        const double number = QString::fromStdString(value).toDouble(&isNumber);
        if (json_) {
            QJsonObject point = summary.json();
            point["value"] = isNumber ? QJsonValue(number) : QString::fromStdString(value);
            points_.append(point);
            return;
        }
        std::string header = csvText(key_);
        std::string row = isNumber ? value : csvText(value);
        for (const auto& figures : {summary.figures(), figuresOf(*summary.metrics)}) {
            for (const Figure& figure : figures) {
                header += message(",", figure.key);
                row += "," + (figure.value ? exactText(*figure.value) : "");
            }
        }
        print(message(std::exchange(started_, true) ? "" : header + ",status\n", row, ",",
                      statusName(summary.solution.status), "\n"));
    }

    void finish() const {
        if (json_)
            printJson({{"key", QString::fromStdString(key_)}, {"points", points_}});
    }

private:
    std::string key_;
    bool json_;
    bool started_ = false;
    QJsonArray points_;
};

ExitStatus runSweep(const Arguments& arguments) {
    const Variation variation = readVariation(arguments);
    const SolveOptions solving = readSolveOptions(arguments);
    const std::vector<std::vector<std::string>> overrides = plan(arguments, variation);
    Table table(variation.key, arguments.has("json"));
    ExitStatus status = Done;
    Setup setup;
    Baselines baselines;
    try {
        for (std::size_t i = 0; i < overrides.size(); ++i) {
            const Setup previous = std::exchange(setup, setUp(arguments, overrides[i], setup));
            const Network& network = *setup.network;
            showProgress(message(overrides[i].back(), ", ", i + 1, " of ", overrides.size()));
            if (!previous.network || previous.network->problem != network.problem)
                baselines = findBaselines(network, solving.threads, interruption());
            const DesignOptions options{.cutoff = network.scene->style.cutoff,
                                        .gap = solving.gap,
                                        .threads = solving.threads};
            const SweepPoint point = sweepPoint(network, network.scene->model, baselines, options,
                                                interruption(), solving.maxSteps);
            if (point.solution.status != Status::Converged) {
                warn(message("not converged at ", overrides[i].back(), ": ",
                             point.solution.message));
                status = NotConverged;
            }
            table.add(variation.values[i],
                      {setup, point.solution, point.solveSeconds, &point.design.metrics});
        }
    } catch (const Cancelled&) {
        warn("interrupted before the last value");
        status = NotConverged;
    }
    table.finish();
    return status;
}

} // namespace

Command sweepCommand() {
    const QList<QCommandLineOption> own{
        {"vary", "The value to vary, as KEY=FROM:TO:STEP or KEY=a,b,c. Required.", "KEY=VALUES"},
        setOption(),
        cutoffOption(),
        jsonOption()};
    return {.name = "sweep",
            .summary = "Solve once for each of a series of values, and print a CSV row for each.",
            .positionals = {"SCENE"},
            .options = own + solveOptions(),
            .example = "physarum-cli sweep example:tokyo --vary model.beta=1:1.6:0.1 > sweep.csv",
            .run = runSweep};
}

} // namespace physarum::cli
