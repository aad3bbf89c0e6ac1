"""The `assert...` methods of a test case."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from ._differences import difference, sequence_difference
from ._watchers import Logs, Raises, Warns, search

if TYPE_CHECKING:
    from typing import Any, NoReturn


def _counts(items: list[Any], others: list[Any]) -> list[tuple[int, int, Any]]:
    """How often each distinct item is in each list."""
    try:
        own, other = Counter(items), Counter(others)
        return [(own[item], other[item], item) for item in own | other]
    except TypeError:
        both = items + others
        return [(items.count(item), others.count(item), item) for at, item in enumerate(both) if item not in both[:at]]


def _is_close(first: Any, second: Any, places: int, delta: Any) -> bool:
    if first == second:
        return True
    return round(abs(first - second), places) == 0 if delta is None else abs(first - second) <= delta


def _relation(holds: Any, complaint: str) -> Any:
    """An assertion about two values."""

    def check(self: Assertions, first: Any, second: Any, msg: Any = None) -> None:
        if not holds(first, second):
            self._refuse(complaint.format(repr(first), repr(second)), msg)

    return check


def _quality(holds: Any, complaint: str) -> Any:
    """An assertion about one value."""

    def check(self: Assertions, value: Any, msg: Any = None) -> None:
        if not holds(value):
            self._refuse(complaint.format(repr(value)), msg)

    return check


class Assertions:
    failureException = AssertionError
    longMessage = True
    maxDiff: int | None = 640

    def fail(self, msg: Any = None) -> NoReturn:
        raise self.failureException(msg)

    def _refuse(self, reason: str, msg: Any) -> NoReturn:
        self.fail(reason if msg is None else f"{reason} : {msg}" if self.longMessage else msg)

    assertTrue = _quality(bool, "{} is not true")
    assertFalse = _quality(lambda value: not value, "{} is not false")
    assertIsNone = _quality(lambda value: value is None, "{} is not None")
    assertIsNotNone = _quality(lambda value: value is not None, "unexpectedly None")
    assertNotEqual = _relation(lambda first, second: first != second, "{} == {}")
    assertIs = _relation(lambda first, second: first is second, "{} is not {}")
    assertIsNot = _relation(lambda first, second: first is not second, "unexpectedly identical: {}")
    assertIn = _relation(lambda first, second: first in second, "{} not found in {}")
    assertNotIn = _relation(lambda first, second: first not in second, "{} unexpectedly found in {}")
    assertIsInstance = _relation(isinstance, "{} is not an instance of {}")
    assertNotIsInstance = _relation(lambda first, second: not isinstance(first, second), "{} is an instance of {}")
    assertLess = _relation(lambda first, second: first < second, "{} not less than {}")
    assertLessEqual = _relation(lambda first, second: first <= second, "{} not less than or equal to {}")
    assertGreater = _relation(lambda first, second: first > second, "{} not greater than {}")
    assertGreaterEqual = _relation(lambda first, second: first >= second, "{} not greater than or equal to {}")
    assertRegex = _relation(lambda text, pattern: search(pattern, text)[0], "Regex didn't match: {1} not found in {0}")
    assertNotRegex = _relation(lambda text, pattern: not search(pattern, text)[0], "Regex matched: {1} found in {0}")

    def assertEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        if not first == second:
            self._refuse(difference(first, second, self.maxDiff), msg)

    assertListEqual = assertTupleEqual = assertDictEqual = assertSetEqual = assertEqual
    assertMultiLineEqual = assertEquals = assertEqual

    def assertSequenceEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        if list(first) != list(second):
            self._refuse(sequence_difference(first, second, "Sequences", self.maxDiff), msg)

    def assertCountEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        counts = _counts(list(first), list(second))
        lines = [f"First has {own}, Second has {other}:  {item!r}" for own, other, item in counts if own != other]
        if lines:
            self._refuse("\n".join(["Element counts were not equal:", *lines]), msg)

    def assertAlmostEqual(self, first: Any, second: Any, places: int = 7, msg: Any = None, delta: Any = None) -> None:
        if not _is_close(first, second, places, delta):
            margin = f"{places} places" if delta is None else f"{delta!r} delta"
            self._refuse(f"{first!r} != {second!r} within {margin} ({abs(first - second)!r} difference)", msg)

    def assertNotAlmostEqual(
        self, first: Any, second: Any, places: int = 7, msg: Any = None, delta: Any = None
    ) -> None:
        if _is_close(first, second, places, delta):
            self._refuse(
                f"{first!r} == {second!r} within {f'{places} places' if delta is None else f'{delta!r} delta'}", msg
            )

    def assertRaises(self, expected_exception: Any, *call: Any, **keywords: Any) -> Any:
        """Check that a call raises or, given no call, return a manager that checks its block."""
        return Raises(self, expected_exception, None)._around(call, keywords)

    def assertRaisesRegex(self, expected_exception: Any, expected_regex: Any, *call: Any, **keywords: Any) -> Any:
        return Raises(self, expected_exception, expected_regex)._around(call, keywords)

    def assertWarns(self, expected_warning: Any, *call: Any, **keywords: Any) -> Any:
        return Warns(self, expected_warning, None)._around(call, keywords)

    def assertWarnsRegex(self, expected_warning: Any, expected_regex: Any, *call: Any, **keywords: Any) -> Any:
        return Warns(self, expected_warning, expected_regex)._around(call, keywords)

    def assertLogs(self, logger: Any = None, level: Any = None) -> Logs:
        """Return a manager that checks that its block logs something, and keeps the records."""
        return Logs(self, logger, level or "INFO")
