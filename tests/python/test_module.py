import doctest
import itertools
import math
import os
import re
import signal
import threading
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from pytest import approx

import physarum

RING = [(0, 1), (1, 2), (0, 2)]
EVERY_PAIR = [(a, b, 1) for a, b in RING]


def slow_problem():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(60, 60))
    costs = np.random.default_rng(1).uniform(1, 1.1, graph.number_of_edges())
    terminals = range(0, 3600, 181)
    return np.array(graph.edges), costs, [(*ends, 1) for ends in itertools.pairwise(terminals)]


@pytest.mark.parametrize(
    "edges, costs, demands",
    [
        (RING, [1, 1, 1], EVERY_PAIR),
        (np.array(RING, dtype=np.uint8), np.ones(6)[::2], np.array(EVERY_PAIR, dtype=np.float32)),
        (np.asfortranarray(RING), 1, {pair: 1 for pair in RING}),
        (iter(RING), (1 for _ in RING), iter(EVERY_PAIR)),
        (nx.cycle_graph("abc"), None, [("a", "b", 1), ("b", "c", 1), ("c", "a", 1)]),
        ([(2**60, 2**60 + 1), (2**60 + 1, "c"), ("c", 2**60)], None,
         [(2**60, 2**60 + 1, 1), (2**60 + 1, "c", 1), ("c", 2**60, 1)]),
    ],
)
def test_the_ring_has_the_papers_optimum_in_every_form(edges, costs, demands):
    solution = physarum.solve(edges, costs, demands, gap=1e-8)
    assert (solution.status, solution.limit) == ("converged", "optimum")
    assert solution.lower_bound <= math.sqrt(6) * (1 + 1e-12)
    assert solution.objective == approx(math.sqrt(6), rel=1e-8)
    assert solution.gap <= 1e-8
    assert solution.capacities == approx([math.sqrt(2 / 3)] * 3, rel=1e-6)
    assert solution.flows == approx(solution.capacities, rel=1e-6)
    assert solution.q is None


def test_one_demand_takes_the_path_that_networkx_finds():
    graph = nx.grid_2d_graph(9, 7)
    lengths = np.random.default_rng(5).uniform(1, 4, graph.number_of_edges())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, lengths)), "length")
    length, path = nx.single_source_dijkstra(graph, (0, 0), (8, 6), weight="length")
    solution = physarum.solve(
        graph, "length", [((0, 0), (8, 6), 2)], 1e-7, positions={node: node for node in graph}
    )
    assert solution.objective == approx(2 * length, rel=1e-6)
    used = {frozenset(edge) for edge, flow in zip(graph.edges, solution.flows) if flow > 1}
    assert used == {frozenset(edge) for edge in itertools.pairwise(path)}


def test_parallel_edges_keep_their_weights_and_can_be_closed():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([("a", "b", 5), ("a", "b", 2), ("a", "b", 3)])
    demands = [("a", "b", 1)]
    assert physarum.solve(graph, demands=demands).flows == approx([0, 1, 0], abs=0.01)
    closed = physarum.solve(graph, demands=demands, edge_settings={"capacity": [None, 0, None]})
    assert closed.flows == approx([0, 0, 1], abs=0.01)


def test_a_commodity_may_have_several_sinks():
    star = [("hub", "a"), ("hub", "b")]
    solution = physarum.solve(star, [2, 5], commodities=[{"hub": 4, "a": -1, "b": -3}])
    assert solution.objective == approx(2 * 1 + 5 * 3)


@pytest.mark.parametrize("form", [scipy.sparse.csc_matrix, np.array, np.ravel])
def test_matrices_give_basis_pursuit(form):
    # Of all f with f1 + f3 = 1 and f2 + f3 = 1, (0, 0, 1) is the cheapest.
    a = scipy.sparse.csr_matrix([[1, 0, 1], [0, 1, 1]])
    solution = physarum.solve(a, [1, 1, 1.5], form([[1], [1]]), gap=1e-9)
    assert solution.q == approx(np.array([[0, 0, 1]]), abs=1e-7)
    assert solution.p.sum() == approx(1.5, rel=1e-6)


def test_beta_thins_the_ring_to_two_edges_and_claims_no_proof():
    solution = physarum.solve(RING, None, EVERY_PAIR, beta=1.8, start=[1, 1, 0.01])
    assert (solution.limit, solution.lower_bound, solution.gap) == ("local-optimum", None, None)
    assert sorted(solution.flows) == approx([0, math.sqrt(2), math.sqrt(2)], abs=1e-4)


def test_a_simulation_takes_euler_steps_and_repeats_them():
    # One edge carries the whole flow q, so dx/dt = q - x.
    simulation = physarum.Simulation([(0, 1)], [3], [(0, 1, 2)], dt=0.25, initial=1)
    start = simulation.checkpoint()
    state = simulation.step(4)
    assert (state.step, state.time, simulation.shortened_steps) == (4, approx(1), 0)
    assert state.capacities == approx([2 - 0.75**4])
    simulation.restore(start)
    assert simulation.state.capacities == approx([1])
    assert simulation.step(4).capacities[0] == state.capacities[0]


def test_a_simulation_takes_its_own_response():
    simulation = physarum.Simulation(
        [(0, 1)], None, [(0, 1, 2)], start=[1], response=lambda edge, z: z * z
    )
    assert simulation.step().capacities == approx([1 + 0.1 * (4 - 1)])


def test_a_callback_sees_each_step_and_may_stop_or_raise():
    problem = slow_problem()
    seen = []
    assert physarum.solve(*problem, max_steps=2, on_step=seen.append).status == "step-limit"
    assert [state.step for state in seen] == [0, 1, 2]
    stopped = physarum.solve(*problem, on_step=lambda state: state.step < 3)
    assert (stopped.status, stopped.step) == ("stopped", 3)
    with pytest.raises(ZeroDivisionError):
        physarum.solve(*problem, on_step=lambda state: 1 / (state.step - 1))


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"costs": [1, -1, 1]}, "edges.1.cost is -1, but must be a number above 0"),
        ({"costs": [1, math.nan, 1]}, "edges.1.cost is nan"),
        ({"costs": [1, 1]}, "costs has 2 entries, but there are 3 edges"),
        ({"costs": [1, "far", 1]}, "costs must hold real numbers"),
        ({"costs": np.array([1, 1j, 1])}, "they are complex"),
        ({"costs": {0: 1, 1: 1, 2: 1}}, "not a mapping"),
        ({"edges": [(0, 1, 2)]}, "edges.0 is (0, 1, 2), but must be (from, to)"),
        ({"edges": []}, "the problem has no edges"),
        ({"edges": [(0, 1), (1, -2)]}, "edges.1 names node -2"),
        ({"edges": nx.DiGraph(RING)}, "to_undirected()"),
        ({"edges": nx.Graph(RING), "costs": "km"}, "from 0 to 1 has no attribute 'km'"),
        ({"edges": [("a", "b"), ("c", "d")], "demands": [("a", "d", 1)]},
         "demands.0 has no route from node 'a' to node 'd'"),
        ({"edges": [("a", "b")], "demands": [("a", "z", 1)]}, "names node 'z', which is not in"),
        ({"edges": scipy.sparse.eye(2), "demands": [1, 2, 3]}, "B has 3 rows"),
        ({"demands": []}, "the problem has no demands"),
        ({"demands": [(0, 7, 1)]}, "demands.0 names node 7, but there are 3 nodes"),
        ({"demands": np.array([[0, 1.5, 1]])}, "demands.0 names node 1.5"),
        ({"demands": [(0, 2**32 + 1, 1)]}, "demands.0 names node 4294967297"),
        ({"demands": np.ones((3, 2))}, "each row must be (from, to, amount)"),
        ({"gap": 0}, "gap is 0, but must be above 0 and below 1"),
        ({"max_steps": 2.5}, "max_steps is 2.5, but must be a whole number"),
        ({"dynamics": "slime"}, "two-norm"),
        ({"beta": 3}, "beta is 3"),
        ({"start": [1]}, "start has 1 capacities, but there are 3 edges"),
    ],
)
def test_bad_input_is_a_value_error_that_names_it(changes, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        physarum.solve(**{"edges": RING, "demands": EVERY_PAIR, **changes})


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="'betta'"):
        physarum.solve(RING, None, EVERY_PAIR, betta=1.2)


def test_other_threads_run_during_a_solve():
    problem = slow_problem()
    solver = threading.Thread(
        target=physarum.solve, args=problem, kwargs={"gap": 1e-15, "max_steps": 400, "threads": 1}
    )
    # The solver's processor time at each of our turns. With the GIL held it would pass in one leap.
    spent = [time.process_time() - time.thread_time()]
    solver.start()
    while solver.is_alive():
        time.sleep(0.001)
        spent.append(time.process_time() - time.thread_time())
    assert np.diff(spent).max() < (spent[-1] - spent[0]) / 2


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send a process its own Ctrl+C")
@pytest.mark.parametrize("simulate", [False, True])
def test_ctrl_c_interrupts(simulate):
    problem = slow_problem()
    # A test that runs in the background inherits a SIGINT that is ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            # Neither would end for hours.
            if simulate:
                physarum.Simulation(*problem, threads=1).step(10**9)
            else:
                physarum.solve(*problem, gap=1e-300, max_steps=10**9, threads=1)
    finally:
        signal.signal(signal.SIGINT, usual)


def test_the_examples_print_what_they_say():
    page = Path(__file__).parents[2] / "docs" / "python.md"
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    example = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    for failed, tried in doctest.DocTestRunner().run(example), doctest.testmod(physarum):
        assert failed == 0 < tried
