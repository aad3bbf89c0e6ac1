"""Finds tests, runs them and reports the outcome."""

from __future__ import annotations

import sys
from itertools import groupby
from time import perf_counter
from traceback import format_exception
from typing import TYPE_CHECKING

from ._cases import SkipTest, TestCase

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

RULE_WIDTH = 70
# For each list of a result, its name in the summary, and what marks one of its tests in brief and in full.
OUTCOMES = {
    "failures": ("failures", "F", "FAIL"),
    "errors": ("errors", "E", "ERROR"),
    "skipped": ("skipped", "s", "skipped"),
    "expectedFailures": ("expected failures", "x", "expected failure"),
    "unexpectedSuccesses": ("unexpected successes", "u", "unexpected success"),
}


def _description(test: Any) -> str:
    summary = None if isinstance(test, str) else test.shortDescription()
    return f"{test}\n{summary}" if summary else str(test)


class TestResult:
    """Lists the tests by outcome and, if it has a stream, writes their progress."""

    def __init__(self, stream: Any = None, descriptions: bool = True, verbosity: int = 0) -> None:
        self.stream, self._verbosity = stream, verbosity
        self.testsRun = 0
        self.failures: list[Any] = []
        self.errors: list[Any] = []
        self.skipped: list[Any] = []
        self.expectedFailures: list[Any] = []
        self.unexpectedSuccesses: list[Any] = []
        self._awaiting_verdict: Any = None

    def wasSuccessful(self) -> bool:
        return not (self.failures or self.errors or self.unexpectedSuccesses)

    def startTest(self, test: Any) -> None:
        self.testsRun += 1
        if self._verbosity > 1:
            self._awaiting_verdict = test
            self.stream.write(f"{_description(test)} ... ")

    def _show(self, test: Any, brief: str, full: str) -> None:
        if self._verbosity == 1:
            self.stream.write(brief)
        elif self._verbosity > 1:
            if test is not self._awaiting_verdict:
                indent = "" if isinstance(test, (str, TestCase)) else "  "
                self.stream.write("\n" * (self._awaiting_verdict is not None) + f"{indent}{_description(test)} ... ")
            self._awaiting_verdict = None
            self.stream.write(f"{full}\n")

    def _note(self, test: Any, error: Any, is_expected: bool) -> None:
        if isinstance(error, SkipTest):
            self.skipped.append((test, str(error)))
            self._show(test, "s", f"skipped {str(error)!r}")
            return
        outcome = "expectedFailures" if is_expected else "failures" if isinstance(error, AssertionError) else "errors"
        getattr(self, outcome).append((test, "".join(format_exception(error))))
        self._show(test, *OUTCOMES[outcome][1:])

    def _conclude(self, test: Any, problems: list[tuple[Any, Any]], is_expected_to_fail: bool) -> None:
        for subject, error in problems:
            self._note(subject, error, is_expected_to_fail)
        if not problems and is_expected_to_fail:
            self.unexpectedSuccesses.append(test)
            self._show(test, *OUTCOMES["unexpectedSuccesses"][1:])
        elif not problems:
            self._show(test, ".", "ok")


def _run_class_fixture(cls: Any, name: str, result: TestResult) -> bool:
    try:
        if not hasattr(cls, "_skip_reason"):
            getattr(cls, name)()
    except Exception as error:
        result._note(f"{name} ({cls.__module__}.{cls.__qualname__})", error, False)
        return False
    return True


class TestSuite:
    def __init__(self, tests: Iterable[Any] = ()) -> None:
        self._tests = list(tests)

    def addTest(self, test: Any) -> None:
        self._tests.append(test)

    def addTests(self, tests: Iterable[Any]) -> None:
        self._tests += tests

    def __iter__(self) -> Iterator[Any]:
        return iter(self._tests)

    def _cases(self) -> list[TestCase]:
        return [case for test in self for case in (test._cases() if isinstance(test, TestSuite) else [test])]

    def countTestCases(self) -> int:
        return len(self._cases())

    def run(self, result: TestResult) -> TestResult:
        for cls, cases in groupby(self._cases(), type):
            if _run_class_fixture(cls, "setUpClass", result):
                for case in cases:
                    case.run(result)
                _run_class_fixture(cls, "tearDownClass", result)
        return result


class TestLoader:
    def getTestCaseNames(self, testCaseClass: Any) -> list[str]:
        return [
            name for name in dir(testCaseClass) if name.startswith("test") and callable(getattr(testCaseClass, name))
        ]

    def loadTestsFromTestCase(self, testCaseClass: Any) -> TestSuite:
        names = self.getTestCaseNames(testCaseClass) or ["runTest"] * hasattr(testCaseClass, "runTest")
        return TestSuite(map(testCaseClass, names))

    def loadTestsFromModule(self, module: Any) -> TestSuite:
        classes = [value for _, value in sorted(vars(module).items()) if isinstance(value, type)]
        return TestSuite([self.loadTestsFromTestCase(cls) for cls in classes if issubclass(cls, TestCase)])

    def loadTestsFromName(self, name: str, module: Any) -> TestSuite:
        class_name, _, method = name.partition(".")
        cls = getattr(module, class_name)
        return TestSuite([cls(method)]) if method else self.loadTestsFromTestCase(cls)


class TextTestRunner:
    def __init__(self, stream: Any = None, descriptions: bool = True, verbosity: int = 1) -> None:
        self.stream, self.verbosity = sys.stderr if stream is None else stream, verbosity

    def run(self, test: Any) -> TestResult:
        result = TestResult(self.stream, verbosity=self.verbosity)
        start = perf_counter()
        test.run(result)
        seconds = perf_counter() - start
        thick, thin = "=" * RULE_WIDTH, "-" * RULE_WIDTH
        lines = [""] if self.verbosity else []
        for label, entries in (("ERROR", result.errors), ("FAIL", result.failures)):
            lines += [f"{thick}\n{label}: {_description(subject)}\n{thin}\n{text}" for subject, text in entries]
        if result.unexpectedSuccesses:
            lines += [thick, *[f"UNEXPECTED SUCCESS: {_description(each)}" for each in result.unexpectedSuccesses]]
        counts = [
            f"{words[0]}={len(getattr(result, name))}" for name, words in OUTCOMES.items() if getattr(result, name)
        ]
        verdict = ("OK" if result.wasSuccessful() else "FAILED") + (f" ({', '.join(counts)})" if counts else "")
        lines += [thin, f"Ran {result.testsRun} test{'s' * (result.testsRun != 1)} in {seconds:.3f}s", "", verdict]
        self.stream.write("\n".join(lines) + "\n")
        return result


class main:
    """Runs the tests of a module, or those named in the arguments, and exits with 1 if any fails."""

    def __init__(
        self,
        module: Any = "__main__",
        *,
        argv: Any = None,
        testRunner: Any = None,
        exit: bool = True,
        verbosity: int = 1,
    ) -> None:
        subject = sys.modules[module] if isinstance(module, str) else module
        loader, chosen = TestLoader(), TestSuite()
        for word in (argv or sys.argv)[1:]:
            if word in ("-v", "--verbose", "-q", "--quiet"):
                verbosity = 2 if "v" in word else 0
            elif word.startswith("-"):
                raise NotImplementedError(f"unittest does not support the option {word}")
            else:
                chosen.addTest(loader.loadTestsFromName(word, subject))
        runner = testRunner or TextTestRunner
        runner = runner(verbosity=verbosity) if isinstance(runner, type) else runner
        self.result = runner.run(chosen if chosen.countTestCases() else loader.loadTestsFromModule(subject))
        if exit:
            raise SystemExit(not self.result.wasSuccessful())
