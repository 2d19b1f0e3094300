// The solver as the module physarum._core; physarum/_core.pyi lists what that holds. Numbers cross
// as plain buffers of doubles, so that one build suits every version of NumPy.

#include "physarum/simulation.h"
#include "physarum/solve.h"

#include <pybind11/pybind11.h>

#include <array>
#include <chrono>
#include <cmath>
#include <exception>
#include <memory>
#include <optional>
#include <variant>

namespace py = pybind11;

namespace physarum {
namespace {

using AnyProblem = std::variant<Problem, MatrixProblem>;

/// Turns each row of a contiguous table of doubles into an item.
template <class Convert>
auto rowsOf(const py::handle& table, int width, Convert convert) {
    const py::buffer_info buffer = table.cast<py::buffer>().request();
    if (buffer.format != "d" || buffer.ndim != 1 || buffer.size % width != 0 ||
        (buffer.size > 1 && buffer.strides[0] != buffer.itemsize))
        throw py::type_error("expected a flat, contiguous array of doubles");
    const auto* values = static_cast<const double*>(buffer.ptr);
    std::vector<decltype(convert(values))> items;
    items.reserve(buffer.size / width);
    for (py::ssize_t at = 0; at < buffer.size; at += width)
        items.push_back(convert(values + at));
    return items;
}

std::vector<double> numbersOf(const py::handle& list) {
    return rowsOf(list, 1, [](const double* row) { return row[0]; });
}

template <class Item>
std::vector<Item> triplesOf(const py::handle& table) {
    return rowsOf(table, 3, [](const double* row) {
        return Item{static_cast<int>(row[0]), static_cast<int>(row[1]), row[2]};
    });
}

std::vector<EdgeSettings> settingsOf(const py::handle& table) {
    const auto given = [](double value) {
        return std::isnan(value) ? std::nullopt : std::optional(value);
    };
    return rowsOf(table, 4, [&](const double* row) {
        return EdgeSettings{given(row[0]), given(row[1]), given(row[2]), given(row[3])};
    });
}

Matrix matrixOf(const py::handle& matrix) {
    return {matrix.attr("rows").cast<int>(), matrix.attr("columns").cast<int>(),
            triplesOf<Matrix::Entry>(matrix.attr("entries"))};
}

AnyProblem problemOf(const py::handle& given) {
    if (py::hasattr(given, "a"))
        return MatrixProblem{matrixOf(given.attr("a")), matrixOf(given.attr("b")),
                             numbersOf(given.attr("costs")), settingsOf(given.attr("settings"))};
    const auto pointOf = [](const double* row) { return Point{row[0], row[1]}; };
    const auto supplyOf = [](const double* row) {
        return Supply{static_cast<int>(row[0]), row[1]};
    };
    Problem problem{.nodeCount = given.attr("node_count").cast<int>(),
                    .edges = triplesOf<Edge>(given.attr("edges")),
                    .demands = triplesOf<Demand>(given.attr("demands")),
                    .edgeSettings = settingsOf(given.attr("settings")),
                    .positions = rowsOf(given.attr("positions"), 2, pointOf)};
    for (const py::handle supplies : given.attr("commodities"))
        problem.commodities.push_back(rowsOf(supplies, 2, supplyOf));
    return problem;
}

Model modelOf(const py::dict& given) {
    Model model;
    const auto take = [&]<class Value>(const char* key, Value& value) {
        if (given.contains(key))
            value = given[key].cast<Value>();
    };
    take("dynamics", model.dynamics);
    take("beta", model.beta);
    take("reactivity", model.reactivity);
    take("mu", model.mu);
    take("alpha", model.alpha);
    take("dt", model.dt);
    take("sample", model.sample);
    take("noise", model.noise);
    take("seed", model.seed);
    if (given.contains("initial")) {
        const auto [low, high] = given["initial"].cast<std::pair<double, double>>();
        model.initial = {low, high};
    }
    return model;
}

py::bytearray bytesOf(const std::vector<double>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

py::list bytesOf(const std::vector<std::vector<double>>& rows) {
    py::list list;
    for (const std::vector<double>& row : rows)
        list.append(bytesOf(row));
    return list;
}

py::dict fieldsOf(const State& state) {
    const auto orNone = [](std::optional<double> value) {
        return value ? py::object(py::float_(*value)) : py::object(py::none());
    };
    const Measures& measures = state.measures;
    py::dict fields;
    fields["capacities"] = bytesOf(state.capacities);
    fields["flows"] = bytesOf(state.flows);
    fields["step"] = measures.step;
    fields["time"] = measures.time;
    fields["cost"] = measures.cost;
    fields["energy"] = measures.energy;
    fields["lyapunov"] = measures.lyapunov;
    fields["objective"] = measures.objective;
    fields["lower_bound"] = orNone(measures.lowerBound);
    fields["gap"] = orNone(measures.gap());
    fields["imbalance"] = measures.imbalance;
    return fields;
}

py::dict fieldsOf(const Solution& solution) {
    constexpr std::array statuses{"converged", "step-limit", "stopped", "failed"};
    constexpr std::array limits{"optimum", "unique", "local-optimum", "fixed-point", "none"};
    py::dict fields = fieldsOf(static_cast<const State&>(solution));
    fields["status"] = statuses.at(static_cast<std::size_t>(solution.status));
    fields["limit"] = limits.at(static_cast<std::size_t>(solution.limit));
    fields["message"] = solution.message;
    return fields;
}

py::dict fieldsOf(const MatrixSolution& solution) {
    py::dict fields = fieldsOf(static_cast<const Solution&>(solution));
    fields["q"] = bytesOf(solution.q);
    fields["p"] = bytesOf(solution.p);
    return fields;
}

template <class Work>
auto withoutGil(const Work& work) {
    const py::gil_scoped_release released;
    return work();
}

/// Between steps, lets Python see Ctrl+C and calls `onStep`. What they raise unwinds the solver.
auto watcherFor(const py::object& onStep) {
    using Clock = std::chrono::steady_clock;
    return [&onStep, wanted = !onStep.is_none(), due = Clock::now()](const State& state) mutable {
        // While another thread is busy, each wait for the GIL takes milliseconds.
        if (!wanted && Clock::now() < due)
            return true;
        const py::gil_scoped_acquire held;
        due = Clock::now() + std::chrono::milliseconds(50);
        if (PyErr_CheckSignals() != 0)
            throw py::error_already_set();
        return !wanted || onStep(fieldsOf(state)).cast<bool>();
    };
}

py::dict solveGiven(const py::object& problem, const py::dict& givenModel, double gap, int maxSteps,
                    int threads, const py::object& start, const py::object& onStep) {
    const Model model = modelOf(givenModel);
    const SolveOptions options{gap, maxSteps, threads, numbersOf(start), watcherFor(onStep)};
    const auto solveOne = [&](const auto& one) {
        return fieldsOf(withoutGil([&] { return solve(one, model, options); }));
    };
    return std::visit(solveOne, problemOf(problem));
}

/// The caller keeps `response` alive, so that Python's collector can see that reference.
std::unique_ptr<Simulation> simulationOf(const py::object& problem, const py::dict& givenModel,
                                         int threads, const py::object& start,
                                         py::handle response) {
    const Model model = modelOf(givenModel);
    SimulationOptions options{threads, numbersOf(start)};
    if (!response.is_none())
        options.response = [response](int edge, double slope) {
            const py::gil_scoped_acquire held;
            return response(edge, slope).cast<double>();
        };
    const auto simulateOne = [&](const auto& one) {
        return withoutGil([&] { return std::make_unique<Simulation>(one, model, options); });
    };
    return std::visit(simulateOne, problemOf(problem));
}

} // namespace
} // namespace physarum

PYBIND11_MODULE(_core, core) {
    using physarum::Simulation;
    py::register_local_exception_translator([](std::exception_ptr thrown) {
        try {
            std::rethrow_exception(std::move(thrown));
        } catch (const physarum::Error& error) {
            PyErr_SetString(PyExc_ValueError, error.what());
        }
    });
    core.attr("version") = PHYSARUM_VERSION;
    core.def("solve", physarum::solveGiven);

    const py::call_guard<py::gil_scoped_release> released;
    const py::class_<Simulation::Checkpoint> checkpoint(core, "Checkpoint");
    py::class_<Simulation>(core, "Simulation")
        .def(py::init(&physarum::simulationOf))
        .def("step", &Simulation::step, released)
        .def("state", [](const Simulation& run) { return physarum::fieldsOf(run.state()); })
        .def("shortened_steps", &Simulation::shortenedSteps)
        .def("checkpoint", &Simulation::checkpoint)
        .def("restore", &Simulation::restore, released)
        .def("revive", &Simulation::revive, released);
}
