#pragma once

#include "cli/options.h"

#include <QElapsedTimer>

namespace physarum::cli {

/// What `solve` and `simulate` do before and after their steps.
class SceneRun {
public:
    /// --set, --resume, --json, --cutoff, --metrics and the output files.
    static QList<QCommandLineOption> options();

    /// Checks the outputs, sets the scene up and starts the clock.
    explicit SceneRun(const Arguments& arguments, std::vector<std::string> overrides = {});

    const Network& network() const { return *setup_.network; }
    const Model& model() const { return network().scene->model; }
    /// The capacities to start from: those of --resume, or none.
    const std::vector<double>& start() const { return start_; }
    void warnOf(const std::string& text);
    /// Takes note of the start and of each step. Returns false once the user has pressed Ctrl+C.
    bool record(const Measures& measures);
    /// Writes the files and prints the summary. The reduced network is solved again to `gap`.
    void finish(const Solution& solution, double gap = SolveOptions().gap);

private:
    void chooseStart();

    const Arguments& arguments_;
    Outputs outputs_;
    Setup setup_;
    std::vector<double> start_;
    std::vector<Measures> history_;
    QElapsedTimer timer_;
};

} // namespace physarum::cli
