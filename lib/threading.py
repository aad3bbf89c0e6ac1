"""Locks and thread-local data, so that thread-safe code runs. A program has one thread, and cannot start another."""

from __future__ import annotations

from time import sleep
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any, NoReturn

_NO_THREADS = "RSVP has no other threads"


def _wait_in_vain(method: str, timeout: float | None) -> bool:
    if timeout is None:
        raise RuntimeError(f"{method}() would wait for ever, since {_NO_THREADS}")
    sleep(max(timeout, 0))
    return False


class _Held:
    """Acquired for the length of a `with` block."""

    def __enter__(self: Any) -> bool:
        return self.acquire()

    def __exit__(self: Any, *details: Any) -> None:
        self.release()


class Lock(_Held):
    def __init__(self) -> None:
        self._is_locked = False

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        if self._is_locked:
            return blocking and _wait_in_vain("acquire", None if timeout < 0 else timeout)
        self._is_locked = True
        return True

    def release(self) -> None:
        if not self._is_locked:
            raise RuntimeError("release unlocked lock")
        self._is_locked = False

    def locked(self) -> bool:
        return self._is_locked


class RLock(_Held):
    """A lock that its holder may acquire again."""

    def __init__(self) -> None:
        self._depth = 0

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        self._depth += 1
        return True

    def release(self) -> None:
        if self._depth == 0:
            raise RuntimeError("cannot release un-acquired lock")
        self._depth -= 1


class Semaphore(_Held):
    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("semaphore initial value must be >= 0")
        self._value = self._initial = value

    def acquire(self, blocking: bool = True, timeout: float | None = None) -> bool:
        if self._value == 0:
            return blocking and _wait_in_vain("acquire", timeout)
        self._value -= 1
        return True

    def release(self, n: int = 1) -> None:
        self._value += n


class BoundedSemaphore(Semaphore):
    def release(self, n: int = 1) -> None:
        if self._value + n > self._initial:
            raise ValueError("Semaphore released too many times")
        super().release(n)


class Event:
    def __init__(self) -> None:
        self._is_set = False

    def is_set(self) -> bool:
        return self._is_set

    def set(self) -> None:
        self._is_set = True

    def clear(self) -> None:
        self._is_set = False

    def wait(self, timeout: float | None = None) -> bool:
        return self._is_set or _wait_in_vain("wait", timeout)


class local:
    """Attributes that belong to the current thread."""


class Thread:
    """Describes a thread. Only the main one ever runs."""

    def __init__(
        self,
        group: None = None,
        target: Any = None,
        name: str | None = None,
        args: Any = (),
        kwargs: Any = None,
        *,
        daemon: bool = False,
    ) -> None:
        self.name, self.daemon = name or "Thread", daemon
        self._target, self._args, self._keywords = target, args, kwargs or {}

    def run(self) -> None:
        if self._target is not None:
            self._target(*self._args, **self._keywords)

    def start(self) -> NoReturn:
        raise RuntimeError(f"can't start new thread: {_NO_THREADS}")

    def is_alive(self) -> bool:
        return self is _main


_main = Thread(name="MainThread")


def main_thread() -> Thread:
    return _main


def current_thread() -> Thread:
    return _main


def active_count() -> int:
    return 1


def get_ident() -> int:
    return kernel.process_id()
