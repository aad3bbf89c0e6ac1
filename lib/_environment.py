"""`os.environ`. A program starts no others, so changes stay in this mapping."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name
from _system_errors import path_text

if TYPE_CHECKING:
    from typing import Any


def _checked(text: Any) -> str:
    if not isinstance(text, str):
        raise TypeError(f"str expected, not {type_name(text)}")
    if "\0" in text:
        raise ValueError("embedded null byte")
    return text


@kernel.named("_Environ")
class Environment(dict):
    """The environment variables."""

    __module__ = "os"

    def __getitem__(self, name: str) -> str:
        return super().__getitem__(_checked(name))

    def __setitem__(self, name: str, value: str) -> None:
        if "=" in _checked(name):
            raise ValueError("illegal environment variable name")
        super().__setitem__(name, _checked(value))

    def __repr__(self) -> str:
        return f"environ({self.copy()!r})"

    def setdefault(self, name: str, value: Any = None, /) -> str:
        if name not in self:
            self[name] = value
        return self[name]

    def update(self, /, *args: Any, **keywords: Any) -> None:
        for name, value in dict(*args, **keywords).items():
            self[name] = value


_ENTRIES = [path_text(entry).partition("=") for entry in kernel.process_environment()]
environ = Environment({name: value for name, _, value in _ENTRIES})
