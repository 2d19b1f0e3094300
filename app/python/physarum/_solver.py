"""The two ways to run the dynamics: straight to the limit, or step by step."""

import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._model import model_of, real, whole
from ._problem import errors_by_label, flat_numbers, problem_of
from ._results import Solution, State, with_arrays


def solve(
    edges: Any,
    costs: ArrayLike | str | None = None,
    demands: Any = (),
    gap: float = 1e-3,
    *,
    commodities: Iterable[Any] = (),
    positions: Any = None,
    edge_settings: Mapping[str, ArrayLike] | None = None,
    start: ArrayLike | None = None,
    max_steps: int = 100_000,
    threads: int = 0,
    on_step: Callable[[State], object] | None = None,
    **model: Any,
) -> Solution:
    """Goes to the limit of the dynamics by the fastest route. Bad input raises ValueError.

    Args:
        edges: Pairs of nodes, an undirected NetworkX graph, or a SciPy sparse matrix A.
        costs: One for each edge, or one for all. For a graph, also the name of an attribute.
            By default 1, or a graph's "weight".
        demands: Rows of (from, to, amount), or {(from, to): amount}. Beside A, the matrix B.
        gap: The share by which the objective may be above the proven lower bound.
        commodities: Each is {node: supply}, with supplies that sum to zero.
        positions: (x, y) for each node. They make a mesh faster and change no result.
        edge_settings: Lists under "capacity", "reactivity", "mu" or "alpha", with NaN for
            an edge that keeps the model's value. A capacity of 0 closes an edge.
        start: Capacities to start from.
        max_steps: Ends the run with the status "step-limit".
        threads: 0 takes one for each core.
        on_step: Is called with each state. Returning False ends the run as "stopped".
        **model: dynamics, beta, reactivity, mu, alpha, seed and initial. A beta alone
            chooses the dynamics "beta".
    """

    def report(fields: dict[str, Any]) -> bool:
        answer = on_step(State(**with_arrays(fields))) if on_step else None
        return answer is None or bool(answer)

    problem = problem_of(edges, costs, demands, commodities, positions, edge_settings)
    with errors_by_label(problem):
        fields = _core.solve(
            problem,
            model_of(model),
            real(gap, "gap"),
            whole(max_steps, "max_steps"),
            whole(threads, "threads"),
            flat_numbers(start, "start"),
            report if on_step else None,
        )
    return Solution(**with_arrays(fields))


class Simulation:
    """Follows the dynamics in time by Euler steps.

    It takes a problem as solve() does, and its model also has dt, sample and noise.
    `response(edge, z)` is your own g in dx/dt = x (g(z) - 1): increasing, and 1 at z = 1.
    """

    def __init__(
        self,
        edges: Any,
        costs: ArrayLike | str | None = None,
        demands: Any = (),
        *,
        commodities: Iterable[Any] = (),
        positions: Any = None,
        edge_settings: Mapping[str, ArrayLike] | None = None,
        start: ArrayLike | None = None,
        threads: int = 0,
        response: Callable[[int, float], float] | None = None,
        **model: Any,
    ) -> None:
        problem = problem_of(edges, costs, demands, commodities, positions, edge_settings)
        # The library only borrows it.
        self._response = response
        # The GIL is released during a step, so it does not keep other threads out.
        self._lock = threading.Lock()
        with errors_by_label(problem):
            self._run = _core.Simulation(
                problem,
                model_of(model),
                whole(threads, "threads"),
                flat_numbers(start, "start"),
                response,
            )

    def step(self, count: int = 1) -> State:
        """Takes this many steps, and returns the state after the last."""
        for _ in range(whole(count, "count")):
            with self._lock:
                self._run.step()
        return self.state

    @property
    def state(self) -> State:
        """A copy of the present state."""
        with self._lock:
            return State(**with_arrays(self._run.state()))

    @property
    def shortened_steps(self) -> int:
        """How many of the steps taken were shorter than dt."""
        with self._lock:
            return self._run.shortened_steps()

    def checkpoint(self) -> _core.Checkpoint:
        """All it takes to go on from this moment exactly as the run does."""
        with self._lock:
            return self._run.checkpoint()

    def restore(self, checkpoint: _core.Checkpoint) -> None:
        """Goes back to a checkpoint of the same problem."""
        with self._lock:
            self._run.restore(checkpoint)

    def revive(self) -> None:
        """Lets dead edges regrow, after a start from the capacities of another problem."""
        with self._lock:
            self._run.revive()
