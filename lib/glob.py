"""Finds the paths that match a shell pattern."""

from __future__ import annotations

import fnmatch
import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class _Search:
    def __init__(self, root: Any, is_recursive: bool, includes_hidden: bool) -> None:
        self._root, self._is_recursive, self._includes_hidden = root, is_recursive, includes_hidden

    def _names(self, folder: str, pattern: str) -> list[str]:
        try:
            names = os.listdir(os.path.join(self._root, folder))
        except OSError:
            return []
        shows_all = self._includes_hidden or pattern.startswith(".")
        return [name for name in fnmatch.filter(names, pattern) if shows_all or not name.startswith(".")]

    def matches(self, path: str, parts: list[str]) -> Iterator[str]:
        """The paths that continue this one as the parts of a pattern ask."""
        if not parts:
            if path and os.path.lexists(os.path.join(self._root, path)):
                yield path
        elif parts[0] == "**" and self._is_recursive:
            yield from self.matches(path, parts[1:] or [""])
            for name in self._names(path, "*"):
                inner = os.path.join(path, name)
                if len(parts) == 1:
                    yield inner
                if os.path.isdir(os.path.join(self._root, inner)):
                    found = self.matches(inner, parts)
                    yield from found if len(parts) > 1 else (each for each in found if each != inner + "/")
        else:
            for name in self._names(path, parts[0]) if set(parts[0]) & set("*?[") else parts[:1]:
                yield from self.matches(os.path.join(path, name), parts[1:])


def iglob(
    pathname: str, *, root_dir: Any = None, recursive: bool = False, include_hidden: bool = False
) -> Iterator[str]:
    """Yield the matching paths. If `recursive`, `**` stands for any number of folders."""
    search = _Search(root_dir or ".", recursive, include_hidden)
    return search.matches("/" if pathname.startswith("/") else "", pathname.lstrip("/").split("/"))


def glob(pathname: str, *, root_dir: Any = None, recursive: bool = False, include_hidden: bool = False) -> list[str]:
    return list(iglob(pathname, root_dir=root_dir, recursive=recursive, include_hidden=include_hidden))


def escape(pathname: str) -> str:
    return "".join([f"[{character}]" if character in "*?[" else character for character in pathname])
