"""The context managers that check that a block raises, warns or logs."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def search(pattern: Any, text: str) -> tuple[Any, str]:
    import re

    compiled = re.compile(pattern)
    return compiled.search(text), compiled.pattern


class Raises:
    def __init__(self, case: Any, expected: Any, pattern: Any) -> None:
        self._case, self._expected, self._pattern = case, expected, pattern
        self._culprit, self._msg = "", None

    def _around(self, call: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        if not call:
            self._msg = keywords.get("msg")
            return self
        self._culprit = f" by {getattr(call[0], '__name__', call[0])}"
        with self:
            call[0](*call[1:], **keywords)

    def _miss(self, verb: str) -> None:
        self._case._refuse(
            f"{getattr(self._expected, '__name__', self._expected)} not {verb}{self._culprit}", self._msg
        )

    def _matching(self, candidates: list[Any]) -> Any:
        """The first whose text has the pattern."""
        for candidate in candidates:
            if self._pattern is None or search(self._pattern, str(candidate))[0]:
                return candidate
        self._case._refuse(f'"{search(self._pattern, "")[1]}" does not match "{candidates[0]}"', self._msg)

    def __enter__(self) -> Any:
        return self

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        if kind is None:
            self._miss("raised")
        if not isinstance(error, self._expected):
            return False
        self.exception = self._matching([error])
        return True


class Warns(Raises):
    def __enter__(self) -> Any:
        from warnings import catch_warnings

        self._catcher = catch_warnings(record=True, action="always")
        self.warnings: Any = self._catcher.__enter__()
        return self

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        self._catcher.__exit__(kind, error, traceback)
        if kind is None:
            issued = [each.message for each in self.warnings if isinstance(each.message, self._expected)]
            if not issued:
                self._miss("triggered")
            self.warning = self._matching(issued)
        return False


class Logs:
    """Stands in for a logger's handlers."""

    def __init__(self, case: Any, logger: Any, level: Any) -> None:
        import logging

        self._case = case
        self._logger = logger if isinstance(logger, logging.Logger) else logging.getLogger(logger)
        self._level_name = level if isinstance(level, str) else logging.getLevelName(level)
        self._formatter = logging.Formatter(logging.BASIC_FORMAT)
        self.level = logging.getLevelName(level) if isinstance(level, str) else level
        self.records: list[Any] = []
        self.output: list[str] = []

    def handle(self, record: Any) -> None:
        self.records.append(record)
        self.output.append(self._formatter.format(record))

    def __enter__(self) -> Logs:
        settings = {"handlers": [self], "level": self.level, "propagate": False}
        self._saved = {name: getattr(self._logger, name) for name in settings}
        vars(self._logger).update(settings)
        return self

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> None:
        vars(self._logger).update(self._saved)
        if kind is None and not self.records:
            self._case.fail(f"no logs of level {self._level_name} or higher triggered on {self._logger.name}")
