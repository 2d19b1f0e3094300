"""Physarum multi-commodity flow dynamics: design networks the way a slime mould grows them.

>>> ring = [(0, 1), (1, 2), (0, 2)]
>>> round(solve(ring, [1, 1, 1], [(a, b, 1) for a, b in ring], gap=1e-7).objective ** 2, 4)
6.0
"""

from . import _core
from ._core import Checkpoint
from ._results import Solution, State
from ._solver import Simulation, solve

__all__ = ["Checkpoint", "Simulation", "Solution", "State", "solve"]
__version__ = _core.version
