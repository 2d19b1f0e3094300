#pragma once

#include "cli/options.h"
#include "cli/summary.h"
#include "plan/appraisal.h"

#include <QElapsedTimer>

namespace physarum::cli {

/// What `plan` and `score` do before and after their own work.
class PlanRun {
public:
    /// The three goals.
    static QList<QCommandLineOption> goalOptions();
    /// --set, --json and the output files.
    static QList<QCommandLineOption> options();

    /// Checks the goal and the outputs, sets the scene up and starts the clock.
    explicit PlanRun(const Arguments& arguments, const QStringList& otherInputs = {});

    const Setup& setup() const { return setup_; }
    const Scene& scene() const { return *setup_.network->scene; }
    const OpenGround& ground() const { return ground_; }
    Outputs& outputs() { return outputs_; }

    /// Throws an Error that lists the scene's plans if none has this name.
    const Plan& storedPlan(const std::string& name) const;
    /// That of the options, else that of `stored` unless it is null, else the scene's.
    Goal chooseGoal(const Plan* stored);
    void note(const std::string& text) { notes_.push_back(text); }
    void warnOf(const std::string& text);

    /// Measures the plan, writes the files and prints the summary. That has the `headline` as text,
    /// and the further `keys` as JSON.
    void finish(const Appraisal& plan, const std::string& headline, const QJsonObject& keys);

    /// Such as "2,700 km in 64 links".
    std::string sizeOf(const Appraisal& plan) const;

private:
    void warnOfFlaws(const Appraisal& plan);
    QJsonObject json(const Appraisal& plan, QJsonObject object) const;

    const Arguments& arguments_;
    std::optional<Goal> goal_;
    Outputs outputs_;
    Setup setup_;
    QElapsedTimer timer_;
    OpenGround ground_;
    std::vector<std::string> notes_;
};

/// Such as "beta 1.2", "the shortest network" or "a budget of 3000".
std::string goalText(const Goal& goal);

} // namespace physarum::cli
