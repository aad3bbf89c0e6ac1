"""The "Did you mean" of a NameError or an AttributeError."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any

EDIT_COST = 2
CASE_COST = 1
MOST_CANDIDATES = 750
LONGEST_NAME = 40


def _distance(first: str, second: str) -> int:
    """The cheapest edit of one name into another, where changing a letter's case is half price."""
    row = [EDIT_COST * index for index in range(len(second) + 1)]
    for letter in first:
        previous = row
        row = [previous[0] + EDIT_COST]
        for index, other in enumerate(second):
            change = 0 if letter == other else CASE_COST if letter.lower() == other.lower() else EDIT_COST
            row.append(min(previous[index] + change, previous[index + 1] + EDIT_COST, row[index] + EDIT_COST))
    return row[-1]


def _closest(name: str, candidates: Any) -> str | None:
    if len(candidates) >= MOST_CANDIDATES or len(name) > LONGEST_NAME:
        return None
    best = None
    best_distance = EDIT_COST * LONGEST_NAME
    for candidate in candidates:
        if not isinstance(candidate, str) or candidate == name:
            continue
        # At most a third of the letters may need changing.
        allowed = min((len(name) + len(candidate) + 3) * EDIT_COST // 6, best_distance - 1)
        if abs(len(name) - len(candidate)) * EDIT_COST <= allowed:
            distance = _distance(name, candidate)
            if distance <= allowed:
                best, best_distance = candidate, distance
    return best


def _visible_names(function: Any) -> list[Any]:
    module = kernel.function_module(function)
    mapping = kernel.own_get(module, "__globals__")
    global_names = kernel.own_names(module) if mapping is kernel.MISSING else list(mapping)
    return [function.__code__.co_varnames, global_names, sorted(kernel.own_names(kernel.builtins_module()))]


def suggestion_for(error: Any, function: Any) -> str | None:
    """`function` is the one in which the error was raised, if that is known."""
    name = error.name
    if not isinstance(name, str):
        return None
    if isinstance(error, AttributeError):
        try:
            return _closest(name, dir(error.obj))
        except Exception:
            return None
    for names in () if function is None else _visible_names(function):
        found = _closest(name, names)
        if found is not None:
            return found
    return None
