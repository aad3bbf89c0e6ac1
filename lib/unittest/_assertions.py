"""The `assert...` methods of a test case."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any, NoReturn

SEQUENCE_NAMES = {list: "Lists", tuple: "Tuples"}


def _sequence_difference(first: Any, second: Any, noun: str) -> str:
    heading = f"{noun} differ: {first!r} != {second!r}\n"
    for index, (left, right) in enumerate(zip(first, second)):
        if left != right:
            return f"{heading}\nFirst differing element {index}:\n{left!r}\n{right!r}\n"
    shorter, longer = sorted([first, second], key=len)
    return (
        f"{heading}\n{'First' if longer is first else 'Second'} {noun.lower()[:-1]} contains "
        f"{len(longer) - len(shorter)} additional elements.\n"
        f"First extra element {len(shorter)}:\n{longer[len(shorter)]!r}\n"
    )


def _set_difference(first: Any, second: Any) -> str:
    lines: list[str] = []
    for items, own, other in ((first - second, "first", "second"), (second - first, "second", "first")):
        lines += [f"Items in the {own} set but not the {other}:", *map(repr, items)] if items else []
    return "\n".join(lines)


def _difference(first: Any, second: Any) -> str:
    if type(first) is type(second) and type(first) in SEQUENCE_NAMES:
        return _sequence_difference(first, second, SEQUENCE_NAMES[type(first)])
    if type(first) is type(second) and type(first) in (set, frozenset):
        return _set_difference(first, second)
    return f"{first!r} != {second!r}"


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


def _search(pattern: Any, text: str) -> tuple[Any, str]:
    import re

    compiled = re.compile(pattern)
    return compiled.search(text), compiled.pattern


class _Raises:
    def __init__(self, case: Assertions, expected: Any, pattern: Any, msg: Any = None) -> None:
        self._case, self._expected, self._pattern, self._msg = case, expected, pattern, msg
        self._culprit = ""

    def _around(self, call: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if not call:
            self._msg = keywords.get("msg")
            return self
        self._culprit = f" by {getattr(call[0], '__name__', call[0])}"
        with self:
            call[0](*call[1:], **keywords)

    def __enter__(self) -> _Raises:
        return self

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        if kind is None:
            self._case._refuse(
                f"{getattr(self._expected, '__name__', self._expected)} not raised{self._culprit}", self._msg
            )
        if not issubclass(kind, self._expected):
            return False
        self.exception = error
        if self._pattern is not None:
            found, source = _search(self._pattern, str(error))
            if not found:
                self._case._refuse(f'"{source}" does not match "{error}"', self._msg)
        return True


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
    assertRegex = _relation(lambda text, pattern: _search(pattern, text)[0], "Regex didn't match: {1} not found in {0}")
    assertNotRegex = _relation(lambda text, pattern: not _search(pattern, text)[0], "Regex matched: {1} found in {0}")

    def assertEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        if not first == second:
            self._refuse(_difference(first, second), msg)

    assertListEqual = assertTupleEqual = assertDictEqual = assertSetEqual = assertEqual
    assertMultiLineEqual = assertEquals = assertEqual

    def assertSequenceEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        if list(first) != list(second):
            self._refuse(_sequence_difference(first, second, "Sequences"), msg)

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
        return _Raises(self, expected_exception, None)._around(call, keywords)

    def assertRaisesRegex(self, expected_exception: Any, expected_regex: Any, *call: Any, **keywords: Any) -> Any:
        return _Raises(self, expected_exception, expected_regex)._around(call, keywords)
