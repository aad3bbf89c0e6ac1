"""The collector's controls. RSVP collects by itself and runs no finalizers, so the settings are only remembered."""

from __future__ import annotations

_is_enabled = True
_thresholds = (700, 10, 10)

garbage: list[object] = []


def enable() -> None:
    global _is_enabled
    _is_enabled = True


def disable() -> None:
    global _is_enabled
    _is_enabled = False


def isenabled() -> bool:
    return _is_enabled


def collect(generation: int = 2) -> int:
    """Return 0: a program never sees an unreachable object being found."""
    if not 0 <= generation <= 2:
        raise ValueError("invalid generation")
    return 0


def get_count() -> tuple[int, int, int]:
    return 0, 0, 0


def get_threshold() -> tuple[int, ...]:
    return _thresholds


def set_threshold(threshold: int, /, *older: int) -> None:
    global _thresholds
    _thresholds = (threshold, *older, *_thresholds[1 + len(older) :])[:3]
