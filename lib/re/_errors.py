"""The exception raised for a faulty pattern or replacement template."""

from __future__ import annotations


class error(Exception):
    """A faulty regular expression, with the place of the fault when it has one."""

    __module__ = "re"

    def __init__(self, msg: str, pattern: str | bytes | None = None, pos: int | None = None) -> None:
        self.msg = msg
        self.pattern = pattern
        self.pos = pos
        self.lineno: int | None = None
        self.colno: int | None = None
        if pattern is not None and pos is not None:
            text = pattern if isinstance(pattern, str) else pattern.decode("latin-1")
            self.lineno = text.count("\n", 0, pos) + 1
            self.colno = pos - text.rfind("\n", 0, pos)
            msg += f" at position {pos}"
            if "\n" in text:
                msg += f" (line {self.lineno}, column {self.colno})"
        super().__init__(msg)
