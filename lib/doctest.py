"""Runs the interactive examples in docstrings, and reports those that print something else. It needs the VM."""

from __future__ import annotations

import re
import sys
from collections import namedtuple
from contextlib import redirect_stdout
from io import StringIO
from textwrap import indent
from traceback import format_exception, format_exception_only
from types import FunctionType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

NORMALIZE_WHITESPACE, ELLIPSIS, SKIP, IGNORE_EXCEPTION_DETAIL = 4, 8, 16, 32
_FLAGS = {
    "NORMALIZE_WHITESPACE": NORMALIZE_WHITESPACE,
    "ELLIPSIS": ELLIPSIS,
    "SKIP": SKIP,
    "IGNORE_EXCEPTION_DETAIL": IGNORE_EXCEPTION_DETAIL,
}
_RULE = "*" * 70
_TRACEBACK = "Traceback (most recent call last):"
TestResults: Any = namedtuple("TestResults", "failed attempted", module="doctest")


class _Example:
    def __init__(self, line: int, source: str, flags: int) -> None:
        self.line, self.source, self.want, self.flags = line, source, "", flags

    def _matches(self, want: str, got: str) -> bool:
        want, got = want.replace("<BLANKLINE>", ""), re.sub(r"(?m)^[ \t]+$", "", got)
        if self.flags & NORMALIZE_WHITESPACE:
            want, got = " ".join(want.split()), " ".join(got.split())
        if self.flags & ELLIPSIS:
            return re.fullmatch(".*".join(map(re.escape, want.split("..."))), got, re.DOTALL) is not None
        return want == got or (want, got) in (("1\n", "True\n"), ("0\n", "False\n"))

    def _expects(self, error: Exception) -> bool:
        lines = self.want.splitlines(keepends=True)
        start = next((index for index in range(1, len(lines)) if lines[index][0].isalnum()), len(lines))
        want, got = "".join(lines[start:]), format_exception_only(error)[-1]
        if self.flags & IGNORE_EXCEPTION_DETAIL:
            want, got = [text.strip().partition(":")[0].rpartition(".")[2] for text in (want, got)]
        return self._matches(want, got)

    def complaint(self, name: str, scope: dict[str, Any]) -> str | None:
        """Run it, and say what went wrong if anything did."""
        output = StringIO()
        # An executable has no compiler, which is no fault of the example's.
        compile("", name, "exec")
        try:
            with redirect_stdout(output):
                exec(compile(self.source, name, "single"), scope)
        except Exception as error:
            got = "".join(format_exception(error))
            if not self.want.startswith(_TRACEBACK):
                return _block("Exception raised", got)
            is_right = self._expects(error)
        else:
            got = output.getvalue().removesuffix("\n") + "\n" if output.getvalue() else ""
            is_right = self._matches(self.want, got)
        shown = re.sub(r"(?m)^ *(?=\n)", "<BLANKLINE>", got)
        return (
            None
            if is_right
            else _block("Expected", self.want, "Expected nothing") + _block("Got", shown, "Got nothing")
        )


def _block(title: str, text: str, otherwise: str = "") -> str:
    return f"{title}:\n{indent(text, '    ')}" if text else f"{otherwise}\n"


def _examples_in(doc: str, flags: int) -> list[_Example]:
    examples: list[_Example] = []
    current, margin = None, 0
    for number, line in enumerate(doc.expandtabs().split("\n")):
        text = line.lstrip()
        if text.startswith(">>>"):
            current, margin = _Example(number, f"{text[4:]}\n", flags), len(line) - len(text)
            examples.append(current)
        elif not text or current is None:
            current = None
        elif text.startswith("...") and not current.want:
            current.source += f"{text[4:]}\n"
        else:
            current.want += f"{line[margin:]}\n"
    for example in examples:
        for sign, name in re.findall(r"([-+])(\w+)", example.source.partition("doctest:")[2]):
            if name not in _FLAGS:
                raise NotImplementedError(f"doctest does not support the option {name}")
            example.flags = example.flags | _FLAGS[name] if sign == "+" else example.flags & ~_FLAGS[name]
    return [each for each in examples if not each.flags & SKIP and not re.fullmatch(r"\s*(#.*)?\n", each.source)]


def _documented(name: str, subject: Any, module: str, seen: set[int]) -> Iterator[tuple[str, Any]]:
    """An object, and the functions, classes and properties that are defined in it."""
    seen.add(id(subject))
    yield name, subject
    for key, member in list(vars(subject).items()) if isinstance(subject, (type, type(sys))) else ():
        member = member.__func__ if isinstance(member, (staticmethod, classmethod)) else member
        is_own = isinstance(member, (type, FunctionType)) and member.__module__ == module
        if (is_own or isinstance(member, property)) and id(member) not in seen:
            yield from _documented(f"{name}.{key}", member, module, seen)


def _place(module: Any, subject: Any, example: _Example) -> str:
    """The file and the line of an example, found from the start of its docstring in the module's source."""
    path = getattr(module, "__file__", None)
    if path is None:
        return f'File "{module.__name__}", line {example.line + 1}'
    with open(path, encoding="utf-8", errors="replace") as file:
        source = file.read()
    start = source.find(subject.__doc__.partition("\\")[0])
    return f'File "{path}", line {"?" if start < 0 else source.count(chr(10), 0, start) + example.line + 1}'


def _run(module: Any, name: str, subject: Any, scope: dict[str, Any], flags: int, verbose: bool) -> tuple[int, int]:
    examples = _examples_in(subject.__doc__, flags) if isinstance(subject.__doc__, str) else []
    failed = 0
    for index, example in enumerate(examples):
        if verbose:
            print(_block("Trying", example.source) + _block("Expecting", example.want, "Expecting nothing"), end="")
        complaint = example.complaint(f"<doctest {name}[{index}]>", scope)
        if complaint is not None:
            failed += 1
            print(f"{_RULE}\n{_place(module, subject, example)}, in {name}")
            print(_block("Failed example", example.source) + complaint, end="")
        elif verbose:
            print("ok")
    return failed, len(examples)


def _summarize(outcomes: dict[str, tuple[int, int]], total: Any, verbose: bool) -> None:
    empty = [f"    {name}" for name, (_, tried) in outcomes.items() if not tried]
    passing = [f" {tried:3} tests in {name}" for name, (failed, tried) in outcomes.items() if tried and not failed]
    failing = [f" {failed:3} of {tried:3} in {name}" for name, (failed, tried) in outcomes.items() if failed]
    for lines, state in ((empty, "had no tests"), (passing, "passed all tests")) if verbose else ():
        if lines:
            print(f"{len(lines)} items {state}:", *lines, sep="\n")
    if failing:
        print(_RULE, f"{len(failing)} items had failures:", *failing, sep="\n")
    if verbose:
        print(f"{total.attempted} tests in {len(outcomes)} items.")
        print(f"{total.attempted - total.failed} passed and {total.failed} failed.")
    if failing or verbose:
        print(f"***Test Failed*** {total.failed} failures." if failing else "Test passed.")


def testmod(
    m: Any = None,
    name: str | None = None,
    globs: Any = None,
    verbose: bool | None = None,
    report: bool = True,
    optionflags: int = 0,
    extraglobs: Any = None,
) -> Any:
    """Try the examples of a module, by default the main one, and return how many failed and were tried."""
    module = m or sys.modules["__main__"]
    is_verbose = "-v" in sys.argv if verbose is None else verbose
    scope = dict(vars(module) if globs is None else globs) | (extraglobs or {})
    subjects = dict(_documented(name or module.__name__, module, module.__name__, set()))
    outcomes = {
        key: _run(module, key, subjects[key], scope.copy(), optionflags, is_verbose) for key in sorted(subjects)
    }
    total = TestResults(*map(sum, zip(*outcomes.values())))
    if report:
        _summarize(outcomes, total, is_verbose)
    return total
