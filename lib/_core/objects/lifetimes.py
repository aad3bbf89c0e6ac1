"""The ways into _lifetimes.py, which does what it can of what CPython gets from counting references."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.generators import GENERATOR_NEW, GENERATOR_SUSPENDED, Generator

if TYPE_CHECKING:
    from typing import Any

# The objects whose death has an effect, by identity and oldest first.
MORTALS: dict[int, Any] = {}


def watch_instance(instance: Any) -> None:
    if kernel.class_lookup(kernel.type_of(instance), "__del__") is not kernel.MISSING:
        MORTALS[kernel.identity(instance)] = instance


def watch_generator(value: Any) -> Any:
    if kernel.type_of(value) is Generator:
        MORTALS[kernel.identity(value)] = value
        if len(MORTALS) % 1024 == 0:
            from _lifetimes import forget_finished_generators

            forget_finished_generators()
    return value


def own_generator(iterator: Any, name: str) -> Any:
    if kernel.type_of(iterator) is not Generator or kernel.generator_state(iterator) != GENERATOR_NEW:
        return None
    return iterator if kernel.generator_function(iterator).__name__ == name else None


def abandon_generator(generator: Any) -> None:
    if generator is None:
        return
    MORTALS.pop(kernel.identity(generator), None)
    if kernel.generator_state(generator) == GENERATOR_SUSPENDED:
        from _lifetimes import finalize

        finalize(generator)


def finalize_unreachable(is_unbinding: bool) -> None:
    if MORTALS:
        from _lifetimes import sweep

        sweep(is_unbinding)
