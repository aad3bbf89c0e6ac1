"""Times a function, or on the VM also a statement given as text."""

from __future__ import annotations

from time import perf_counter as default_timer
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

LEAST_TOTAL_SECONDS = 0.2


def _indented(source: str, depth: int) -> str:
    return "".join([f"{' ' * depth}{line}\n" for line in f"pass\n{source}".split("\n")])


def _loop_calling(stmt: Any, setup: Any) -> Any:
    def loop(number: int, timer: Any) -> float:
        if callable(setup):
            setup()
        start = timer()
        for _ in range(number):
            stmt()
        return timer() - start

    return loop


def _loop_compiled(stmt: Any, setup: Any, scope: dict[str, Any]) -> Any:
    source = (
        "def _loop(_number, _timer, _stmt=_stmt, _setup=_setup):\n"
        + _indented("_setup()" if callable(setup) else setup, 1)
        + " _start = _timer()\n for _turn in range(_number):\n"
        + _indented("_stmt()" if callable(stmt) else stmt, 2)
        + " return _timer() - _start\n"
    )
    names = {"_stmt": stmt, "_setup": setup}
    exec(compile(source, "<timeit-src>", "exec"), scope, names)
    return names["_loop"]


class Timer:
    def __init__(
        self, stmt: Any = "pass", setup: Any = "pass", timer: Any = default_timer, globals: Any = None
    ) -> None:
        for role, given in (("stmt", stmt), ("setup", setup)):
            if not (callable(given) or isinstance(given, str)):
                raise ValueError(f"{role} is neither a string nor callable")
        self.timer = timer
        if callable(stmt) and (callable(setup) or setup == "pass"):
            self._loop = _loop_calling(stmt, setup)
        else:
            self._loop = _loop_compiled(stmt, setup, {} if globals is None else globals)

    def timeit(self, number: int = 1_000_000) -> float:
        """Return the seconds that this many runs take."""
        return self._loop(number, self.timer)

    def repeat(self, repeat: int = 5, number: int = 1_000_000) -> list[float]:
        return [self.timeit(number) for _ in range(repeat)]

    def autorange(self) -> tuple[int, float]:
        """Return the first of 1, 2, 5, 10, 20... runs that takes long enough to measure, and its time."""
        step = 0
        while True:
            number = (1, 2, 5)[step % 3] * 10 ** (step // 3)
            seconds = self.timeit(number)
            if seconds >= LEAST_TOTAL_SECONDS:
                return number, seconds
            step += 1


def timeit(
    stmt: Any = "pass", setup: Any = "pass", timer: Any = default_timer, number: int = 1_000_000, globals: Any = None
) -> float:
    """Return the seconds that some runs of a statement or function take."""
    return Timer(stmt, setup, timer, globals).timeit(number)


def repeat(
    stmt: Any = "pass",
    setup: Any = "pass",
    timer: Any = default_timer,
    repeat: int = 5,
    number: int = 1_000_000,
    globals: Any = None,
) -> list[float]:
    return Timer(stmt, setup, timer, globals).repeat(repeat, number)
