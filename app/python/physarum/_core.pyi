from collections.abc import Callable
from typing import Any

from ._problem import Numbers, Problem

version: str

def solve(
    problem: Problem,
    model: dict[str, object],
    gap: float,
    max_steps: int,
    threads: int,
    start: Numbers,
    on_step: Callable[[dict[str, Any]], bool] | None,
    /,
) -> dict[str, Any]: ...

class Checkpoint: ...

class Simulation:
    def __init__(
        self,
        problem: Problem,
        model: dict[str, object],
        threads: int,
        start: Numbers,
        response: Callable[[int, float], float] | None,
        /,
    ) -> None: ...
    def step(self) -> None: ...
    def state(self) -> dict[str, Any]: ...
    def shortened_steps(self) -> int: ...
    def checkpoint(self) -> Checkpoint: ...
    def restore(self, checkpoint: Checkpoint, /) -> None: ...
    def revive(self) -> None: ...
