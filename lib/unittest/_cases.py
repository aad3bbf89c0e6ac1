"""One test: its fixtures, its subtests, and the marks that skip it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._assertions import Assertions

if TYPE_CHECKING:
    from typing import Any, NoReturn


class SkipTest(Exception):
    __module__ = "unittest.case"


def _marking(name: str, value: Any) -> Any:
    def mark(target: Any) -> Any:
        setattr(target, name, value)
        return target

    return mark


def skip(reason: Any) -> Any:
    """Return a decorator that has a test, or a class of them, skipped."""
    return skip("")(reason) if callable(reason) else _marking("_skip_reason", reason)


def skipIf(condition: Any, reason: str) -> Any:
    return skip(reason) if condition else lambda target: target


def skipUnless(condition: Any, reason: str) -> Any:
    return skipIf(not condition, reason)


def expectedFailure(test_item: Any) -> Any:
    return _marking("_is_expected_to_fail", True)(test_item)


class _SubTest:
    def __init__(self, case: TestCase, label: str) -> None:
        self._case, self._label = case, label
        self.shortDescription = case.shortDescription

    def __str__(self) -> str:
        return f"{self._case} {self._label}"

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        if isinstance(error, Exception):
            self._case._problems.append((self, error))
        return isinstance(error, Exception)


class TestCase(Assertions):
    """Each method whose name starts with "test" runs on an instance of its own."""

    __module__ = "unittest.case"

    def __init__(self, methodName: str = "runTest") -> None:
        self._testMethodName = methodName
        self._cleanups: list[tuple[Any, tuple[Any, ...], dict[str, Any]]] = []
        self._problems: list[tuple[Any, Exception]] = []

    def setUp(self) -> None:
        """Called before each test."""

    def tearDown(self) -> None:
        """Called after each test."""

    @classmethod
    def setUpClass(cls) -> None:
        """Called before the tests of a class."""

    @classmethod
    def tearDownClass(cls) -> None:
        """Called after the tests of a class."""

    def addCleanup(self, function: Any, /, *args: Any, **keywords: Any) -> None:
        self._cleanups.append((function, args, keywords))

    def skipTest(self, reason: str) -> NoReturn:
        raise SkipTest(reason)

    def subTest(self, msg: Any = None, **params: Any) -> _SubTest:
        """Return a manager whose block can fail without ending the test."""
        labels = [] if msg is None else [f"[{msg}]"]
        labels += [f"({', '.join([f'{name}={value!r}' for name, value in params.items()])})"] if params else []
        return _SubTest(self, " ".join(labels) or "(<subtest>)")

    def id(self) -> str:
        return f"{type(self).__module__}.{type(self).__qualname__}.{self._testMethodName}"

    def shortDescription(self) -> str | None:
        doc = getattr(self, self._testMethodName).__doc__
        return doc.strip().partition("\n")[0].strip() if doc else None

    def countTestCases(self) -> int:
        return 1

    def __str__(self) -> str:
        return f"{self._testMethodName} ({self.id()})"

    def __repr__(self) -> str:
        return f"<{type(self).__module__}.{type(self).__qualname__} testMethod={self._testMethodName}>"

    def _attempt(self, function: Any, /, *args: Any, **keywords: Any) -> bool:
        try:
            function(*args, **keywords)
        except Exception as error:
            self._problems.append((self, error))
            return False
        return True

    def run(self, result: Any) -> Any:
        method = getattr(self, self._testMethodName)
        reason = getattr(self, "_skip_reason", getattr(method, "_skip_reason", None))
        result.startTest(self)
        self._problems = [] if reason is None else [(self, SkipTest(reason))]
        if reason is None and self._attempt(self.setUp):
            self._attempt(method)
            self._attempt(self.tearDown)
        while self._cleanups:
            function, args, keywords = self._cleanups.pop()
            self._attempt(function, *args, **keywords)
        result._conclude(self, self._problems, hasattr(method, "_is_expected_to_fail"))
        return result
