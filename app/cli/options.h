#pragma once

#include "cli/command.h"
#include "cli/outputs.h"
#include "io/scene_file.h"
#include "physarum/solve.h"
#include "scene/network.h"

// The options that several commands share, each beside the function that reads it.
namespace physarum::cli {

QCommandLineOption jsonOption();

/// --gap and --max-steps.
QList<QCommandLineOption> solveOptions();
/// With --threads. Each step shows progress, and Ctrl+C stops the run.
SolveOptions readSolveOptions(const Arguments& arguments);
/// Shows how a run stands, and returns false once the user has pressed Ctrl+C.
bool reportStep(const Measures& measures);

QCommandLineOption cutoffOption();
/// The scene's override for --cutoff, or none.
std::vector<std::string> readCutoff(const Arguments& arguments);

/// --set.
QCommandLineOption setOption();
std::vector<std::string> readSettings(const Arguments& arguments);
/// The scene that the first positional argument names, with --set and then `overrides` applied.
LoadedScene readScene(const Arguments& arguments, const std::vector<std::string>& overrides = {});

/// A scene that is ready to run.
struct Setup {
    std::shared_ptr<const Network> network;
    std::vector<std::string> warnings;
    std::shared_ptr<const Growth> growth;
    double seconds = 0;
};

/// Reads and meshes the scene, and warns of what `previous` has not warned of. Throws an Error if
/// there is nothing to run.
Setup setUp(const Arguments& arguments, const std::vector<std::string>& overrides = {},
            const Setup& previous = {});

} // namespace physarum::cli
