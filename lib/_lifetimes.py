"""Runs `__del__`, closes abandoned generators and clears weak references, at the same moments on both back ends.

Nothing counts references, and no primitive sees the variables of running functions. But between two statements at the
top level of the program no function is running, so whatever the modules do not lead to is dead.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.generators import GENERATOR_FINISHED, Generator
from _core.objects.lifetimes import MORTALS
from _core.objects.protocols import has_special, lookup_special, type_name
from _core.system.console import write_standard_error
from _core.system.imports import LIBRARY_MODULES, RUNNING_MODULES, USER_MODULES
from _core.system.program import EXIT_CALLS
from _reachability import referents, search

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# What `weakref` wants called with the identity of an object when that dies.
DEATH_NOTICES: dict[int, Callable[[int], None]] = {}
# The dead that are held by a cycle, which CPython too finalizes only when it collects.
_held_by_cycles: dict[int, Any] = {}
_alive_at_last_sweep: set[int] = set()
_has_warned = False


def call_ignoring_errors(function: Any, subject: Any) -> None:
    try:
        function()
    except BaseException as error:
        from _shutdown import show_exception

        write_standard_error(f"Exception ignored in: {subject!r}\n")
        show_exception(type(error), error, None)


def finalize(value: Any) -> None:
    if kernel.type_of(value) is Generator:
        call_ignoring_errors(value.close, value)
    elif has_special(value, "__del__"):
        call_ignoring_errors(lookup_special(value, "__del__"), kernel.class_lookup(kernel.type_of(value), "__del__"))
    key = kernel.identity(value)
    if key in DEATH_NOTICES:
        DEATH_NOTICES.pop(key)(key)


def forget_finished_generators() -> None:
    for key, value in list(MORTALS.items()):
        if kernel.type_of(value) is Generator and kernel.generator_state(value) == GENERATOR_FINISHED:
            del MORTALS[key]


def _warn_if_noticeable(value: Any) -> None:
    global _has_warned
    if not _has_warned and has_special(value, "__del__"):
        _has_warned = True
        write_standard_error(
            f"RuntimeWarning: {type_name(value)}.__del__ may run later than in CPython: "
            "RSVP looks for dead objects only between top-level statements and at exit\n"
        )


def _living() -> tuple[set[int], bool]:
    return search([*RUNNING_MODULES, USER_MODULES, EXIT_CALLS, LIBRARY_MODULES], MORTALS)


def _in_cycles(dead: dict[int, Any]) -> set[int]:
    """Those of the dead that are in a cycle, or that one leads to."""
    held: set[int] = set()
    for key, value in dead.items():
        if key not in held:
            # Its class would lead to much that is alive, and so to none of the dead.
            inner = [each for each in referents(value) or [] if each is not kernel.type_of(value)]
            reached = search(inner, dead)[0]
            held |= reached if key in reached else set()
    return held


def sweep(is_unbinding: bool) -> None:
    """Finalize what the last top-level statement has left unreachable. If it only unbinds names, this is on time."""
    global _alive_at_last_sweep
    forget_finished_generators()
    if not MORTALS or len(RUNNING_MODULES) != 1:
        return
    alive, is_certain = _living()
    dead = {key: value for key, value in MORTALS.items() if key not in alive} if is_certain else {}
    on_time, _alive_at_last_sweep = _alive_at_last_sweep if is_unbinding else set(), alive
    held = _in_cycles(dead)
    for key, value in dead.items():
        if key in held:
            _held_by_cycles[key] = value
            continue
        del MORTALS[key]
        if key not in on_time:
            _warn_if_noticeable(value)
        finalize(value)


def collect_cycles() -> int:
    dead = list(_held_by_cycles.values())
    _held_by_cycles.clear()
    for value in dead:
        del MORTALS[kernel.identity(value)]
        finalize(value)
    return len(dead)


def finalize_all() -> None:
    collect_cycles()
    DEATH_NOTICES.clear()
    alive = _living()[0]
    remaining = MORTALS.copy()
    MORTALS.clear()
    for key, value in remaining.items():
        if key not in alive:
            _warn_if_noticeable(value)
        finalize(value)
