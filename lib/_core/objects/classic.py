"""The hooks that code compiled with `--classic` calls. What is large is in `_classic`, and is loaded on demand."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import has_special

if TYPE_CHECKING:
    from typing import Any


def classic_divide(left: Any, right: Any) -> Any:
    if kernel.is_instance(left, int) and kernel.is_instance(right, int) and not has_special(left, "__div__"):
        return left // right
    return left / right


def classic_build_class(body: Any, name: str, bases: tuple[Any, ...], keywords: dict[str, Any] | None) -> Any:
    from _classic import make_classic_class

    return kernel.build_class(body, name, bases, keywords or {"metaclass": make_classic_class})


def classic_import(name: str, level: int, scope: Any, names: tuple[str, ...] | None) -> Any:
    from _classic import import_sibling_first

    return import_sibling_first(name, level, scope, names)
