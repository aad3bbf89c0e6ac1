"""Imports a module whose name is known only at run time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.system.imports import find_module

if TYPE_CHECKING:
    from typing import Any


def import_module(name: str, package: str | None = None) -> Any:
    """Import and return a module. A name that starts with a dot is relative to a package."""
    rest = name.lstrip(".")
    if rest == name:
        return find_module(name, False)
    if not package:
        raise TypeError(f"the 'package' argument is required to perform a relative import for {name!r}")
    from _importing import absolute_name

    return find_module(absolute_name(rest, len(name) - len(rest), {"__package__": package}), False)
