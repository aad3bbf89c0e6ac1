"""The collector's controls. RSVP collects by itself, so the settings are only remembered."""

from __future__ import annotations

from _lifetimes import collect_cycles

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
    """Finalize the objects that are known to be held only by cycles, and return how many there were."""
    if not 0 <= generation <= 2:
        raise ValueError("invalid generation")
    return collect_cycles()


def get_count() -> tuple[int, int, int]:
    return 0, 0, 0


def get_threshold() -> tuple[int, ...]:
    return _thresholds


def set_threshold(threshold: int, /, *older: int) -> None:
    global _thresholds
    _thresholds = (threshold, *older, *_thresholds[1 + len(older) :])[:3]
