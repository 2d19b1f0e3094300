"""Turns lists, arrays, NetworkX graphs and SciPy matrices into the flat tables that _core reads.

NetworkX and SciPy are recognised by their methods, so neither has to be installed.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt

from ._model import LARGEST_INT

Numbers = npt.NDArray[np.float64]

_SETTINGS = ("capacity", "reactivity", "mu", "alpha")


@dataclass
class GraphProblem:
    node_count: int
    edges: Numbers
    demands: Numbers
    commodities: list[Numbers]
    settings: Numbers
    positions: Numbers
    #: None where nodes go by their numbers.
    labels: list[Hashable] | None


@dataclass
class Matrix:
    rows: int
    columns: int
    entries: Numbers


@dataclass
class MatrixProblem:
    a: Matrix
    b: Matrix
    costs: Numbers
    settings: Numbers


Problem = GraphProblem | MatrixProblem


def _items(values: Any) -> Any:
    """A generator or a view as a list. NumPy reads all else itself."""
    lazy = isinstance(values, Iterable) and not isinstance(values, Sequence)
    return list(values) if lazy and not hasattr(values, "__array__") else values


def _numbers(values: Any, name: str) -> Numbers:
    try:
        array = np.asarray(_items(values))
        if array.dtype.kind == "c":
            raise ValueError("they are complex")
        return np.asarray(array, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers: {error}") from None


def flat_numbers(values: Any, name: str) -> Numbers:
    """A list of numbers, which is empty for None."""
    if isinstance(values, Mapping):
        raise ValueError(f"{name} must be a list in the order of the edges, not a mapping")
    array = _numbers([] if values is None else values, name)
    if array.ndim != 1:
        raise ValueError(f"{name} must be a flat list of numbers, but has the shape {array.shape}")
    return np.ascontiguousarray(array)


def _per_edge(values: Any, count: int, name: str) -> Numbers:
    if np.isscalar(values):
        values = [values] * count
    array = flat_numbers(values, name)
    if len(array) != count:
        raise ValueError(f"{name} has {len(array)} entries, but there are {count} edges")
    return array


def _table(*columns: Any) -> Numbers:
    return np.column_stack(columns).astype(np.float64).ravel()


def _columns(rows: Any, name: str, parts: Sequence[str]) -> list[Any]:
    form = f"({', '.join(parts)})"
    if hasattr(rows, "__array__"):
        array = np.asarray(rows)
        if array.size > 0 and (array.ndim != 2 or array.shape[1] != len(parts)):
            raise ValueError(f"{name} has the shape {array.shape}, but each row must be {form}")
        return list(array.reshape(-1, len(parts)).T)
    if not isinstance(rows, Iterable):
        raise ValueError(f"{name} is {rows!r}, but must be a list of {form}")
    rows = list(rows)
    for index, row in enumerate(rows):
        if isinstance(row, str) or not hasattr(row, "__len__") or len(row) != len(parts):
            raise ValueError(f"{name}.{index} is {row!r}, but must be {form}")
    return list(zip(*rows)) or [() for _ in parts]


def _whole_numbers(nodes: Any) -> Numbers | None:
    """The nodes as numbers that the library could take, or None if they are anything else."""
    if not (isinstance(nodes, np.ndarray) and nodes.dtype.kind in "iuf"):
        if not all(isinstance(node, (int, float, np.integer, np.floating)) for node in nodes):
            return None
    array = np.asarray(nodes, dtype=np.float64)
    return array if np.all((array == np.floor(array)) & (abs(array) < LARGEST_INT)) else None


def _plain(nodes: Any) -> Any:
    return nodes.tolist() if isinstance(nodes, np.ndarray) else nodes


class _Nodes:
    """Numbers the nodes. Small whole numbers stand for themselves, and all else is a label."""

    def __init__(self, starts: Any, ends: Any, labels: Iterable[Hashable] | None) -> None:
        self.index: dict[Hashable, int] | None = None
        if labels is None:
            first, second = _whole_numbers(starts), _whole_numbers(ends)
            if first is not None and second is not None:
                self.count = int(np.concatenate([first, second]).max(initial=-1)) + 1
                # Sparse identifiers, such as OpenStreetMap's, would leave a vast range unused.
                if self.count <= 4 * len(first) + 10_000:
                    return
            labels = [*_plain(starts), *_plain(ends)]
        try:
            self.index = {label: at for at, label in enumerate(dict.fromkeys(labels))}
        except TypeError as error:
            raise ValueError(f"edges names a node that cannot be a label: {error}") from None
        self.count = len(self.index)

    def numbers(self, nodes: Any, name: str, row: int | None = None) -> Any:
        if self.index is None and (array := _whole_numbers(nodes)) is not None:
            return array
        known = range(self.count) if self.index is None else self.index
        for at, node in enumerate(_plain(nodes)):
            if not isinstance(node, Hashable) or node not in known:
                place = f"{name}.{at if row is None else row}"
                raise ValueError(f"{place} names node {node!r}, which is not in the graph")
        return [self.index[node] for node in _plain(nodes)] if self.index else nodes

    def positions(self, given: Any) -> Numbers:
        if given is None:
            return np.empty(0)
        if isinstance(given, Mapping):
            try:
                given = [given[node] for node in self.index or range(self.count)]
            except KeyError as error:
                raise ValueError(f"positions lacks node {error}") from None
        x, y = (_numbers(column, "positions") for column in _columns(given, "positions", "xy"))
        if self.index is None:
            # The last nodes may have no edge.
            self.count = max(self.count, len(x))
        return _table(x, y)


def _graph_costs(graph: Any, costs: Any) -> Any:
    if costs is None:
        return [cost for *_, cost in graph.edges(data="weight", default=1)]
    if not isinstance(costs, str):
        return costs
    for start, end, cost in graph.edges(data=costs):
        if cost is None:
            raise ValueError(f"the edge from {start!r} to {end!r} has no attribute {costs!r}")
    return [cost for *_, cost in graph.edges(data=costs)]


def _settings(given: Mapping[str, Any] | None, count: int) -> Numbers:
    if not given:
        return np.empty(0)
    for key in given:
        if key not in _SETTINGS:
            raise ValueError(f"edge_settings has {key!r}, but takes only {', '.join(_SETTINGS)}")
    return _table(
        *(_per_edge(given.get(key, np.nan), count, f"edge_settings.{key}") for key in _SETTINGS)
    )


def _supplies(commodity: Any, row: int, nodes: _Nodes) -> Numbers:
    name = f"commodities.{row}"
    pairs = commodity.items() if isinstance(commodity, Mapping) else commodity
    places, amounts = _columns(pairs, name, ("node", "amount"))
    return _table(nodes.numbers(places, "commodities", row), _numbers(amounts, name))


def _matrix(given: Any, name: str) -> Matrix:
    if hasattr(given, "tocoo"):
        sparse = (given.reshape(-1, 1) if given.ndim == 1 else given).tocoo()
        return Matrix(
            sparse.shape[0], sparse.shape[1],
            _table(sparse.row, sparse.col, _numbers(sparse.data, name)),
        )
    dense = _numbers(given, name)
    if dense.ndim not in (1, 2):
        raise ValueError(f"{name} must be a matrix, but has the shape {dense.shape}")
    dense = dense[:, np.newaxis] if dense.ndim == 1 else dense
    rows, columns = np.nonzero(dense)
    return Matrix(dense.shape[0], dense.shape[1], _table(rows, columns, dense[rows, columns]))


def problem_of(
    edges: Any,
    costs: Any,
    demands: Any,
    commodities: Iterable[Any],
    positions: Any,
    settings: Mapping[str, Any] | None,
) -> Problem:
    commodities = list(commodities)
    if hasattr(edges, "tocoo"):
        if commodities or positions is not None:
            raise ValueError("commodities and positions belong to a graph, not to a matrix")
        a = _matrix(edges, "A")
        prices = _per_edge(1 if costs is None else costs, a.columns, "costs")
        return MatrixProblem(a, _matrix(demands, "B"), prices, _settings(settings, a.columns))

    labels = None
    if hasattr(edges, "is_directed"):
        if edges.is_directed():
            raise ValueError("edges have no direction here, so pass graph.to_undirected()")
        labels, costs, edges = edges.nodes, _graph_costs(edges, costs), edges.edges()
    starts, ends = _columns(edges, "edges", ("from", "to"))
    nodes = _Nodes(starts, ends, labels)
    places = nodes.positions(positions)
    if isinstance(demands, Mapping):
        pairs = _columns(demands.keys(), "demands", ("from", "to"))
        demands = zip(*pairs, demands.values())
    origins, destinations, amounts = _columns(demands, "demands", ("from", "to", "amount"))
    return GraphProblem(
        node_count=nodes.count,
        edges=_table(
            nodes.numbers(starts, "edges"),
            nodes.numbers(ends, "edges"),
            _per_edge(1 if costs is None else costs, len(starts), "costs"),
        ),
        demands=_table(
            nodes.numbers(origins, "demands"),
            nodes.numbers(destinations, "demands"),
            _numbers(amounts, "demands"),
        ),
        commodities=[_supplies(one, row, nodes) for row, one in enumerate(commodities)],
        settings=_settings(settings, len(starts)),
        positions=places,
        labels=None if nodes.index is None else list(nodes.index),
    )


@contextmanager
def errors_by_label(problem: Problem) -> Iterator[None]:
    """Puts labels into the library's messages, which know nodes only by number."""
    try:
        yield
    except ValueError as error:
        labels = problem.labels if isinstance(problem, GraphProblem) else None
        if labels and re.match(r"(edges|demands)\.\d+ (joins|has no route)", str(error)):
            named = labels
            text = re.sub(r"(?<=node )\d+", lambda at: repr(named[int(at[0])]), str(error))
            raise ValueError(text) from None
        raise
