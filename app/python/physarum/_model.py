"""Checks the types of keyword arguments. Their values are for the library to judge."""

import numbers
from collections.abc import Mapping
from typing import Any

LARGEST_INT = 2**31 - 1
_REAL_KEYS = ("beta", "reactivity", "mu", "alpha", "dt", "noise")
_KEYS = ("dynamics", *_REAL_KEYS, "sample", "seed", "initial")


def real(value: Any, name: str) -> float:
    if not isinstance(value, numbers.Real):
        raise ValueError(f"{name} is {value!r}, but must be a number")
    return float(value)


def whole(value: Any, name: str, largest: int = LARGEST_INT) -> int:
    if not (real(value, name).is_integer() and 0 <= value <= largest):
        raise ValueError(f"{name} is {value!r}, but must be a whole number from 0 to {largest:,}")
    return int(value)


def _range(value: Any) -> tuple[float, float]:
    ends = list(value) if hasattr(value, "__iter__") else [value, value]
    if len(ends) != 2:
        raise ValueError(f"initial is {value!r}, but must be a number or (low, high)")
    return real(ends[0], "initial"), real(ends[1], "initial")


def model_of(given: Mapping[str, Any]) -> dict[str, object]:
    model: dict[str, object] = {}
    for key, value in given.items():
        if key not in _KEYS:
            raise TypeError(f"unexpected keyword {key!r}; a model has {', '.join(_KEYS)}")
        if value is None:
            continue
        if key == "dynamics":
            model[key] = str(value)
        elif key == "initial":
            model[key] = _range(value)
        elif key in _REAL_KEYS:
            model[key] = real(value, key)
        else:
            model[key] = whole(value, key, 2**64 - 1 if key == "seed" else LARGEST_INT)
    # The two-norm would ignore it, which nobody who names a beta wants.
    if "beta" in model:
        model.setdefault("dynamics", "beta")
    return model
