"""What the solver gives back."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ._problem import Numbers


@dataclass(frozen=True, eq=False, kw_only=True)
class State:
    """Capacities and their figures. The arrays follow the order of the edges."""

    capacities: Numbers = field(repr=False)
    #: For each edge, the norm of its flows that the dynamics uses.
    flows: Numbers = field(repr=False)
    step: int
    time: float
    cost: float
    energy: float
    lyapunov: float
    objective: float
    #: These two are None unless the limit of the dynamics is the two-norm optimum.
    lower_bound: float | None
    gap: float | None
    imbalance: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(State):
    """The state in which a run ended, and why it ended there."""

    status: Literal["converged", "step-limit", "stopped", "failed"]
    limit: Literal["optimum", "unique", "local-optimum", "fixed-point", "none"]
    message: str
    #: Only for matrices: Q and P, with a row for each commodity.
    q: Numbers | None = field(default=None, repr=False)
    p: Numbers | None = field(default=None, repr=False)


def with_arrays(fields: dict[str, Any]) -> dict[str, Any]:
    """The fields from _core, with arrays in place of its bytes."""

    def convert(value: Any) -> Any:
        if isinstance(value, list):
            return np.array([convert(row) for row in value])
        return np.frombuffer(value) if isinstance(value, bytearray) else value

    return {name: convert(value) for name, value in fields.items()}
