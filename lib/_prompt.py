"""What the debugger runs around the snippets and programs that it is given."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.console import replaced_stream
from _core.system.imports import RUNNING_MODULES, USER_MODULES
from _core.system.program import flush_forgotten_streams, report_ending

if TYPE_CHECKING:
    from typing import Any


def begin_session(module: Any) -> None:
    RUNNING_MODULES.append(module)


def finish_snippet(error: Any) -> None:
    """Report what a snippet raised, if anything, and let its output be seen."""
    if error is not None:
        report_ending(error)
    output = replaced_stream("stdout", 1)
    if output is not kernel.MISSING and hasattr(output, "flush"):
        output.flush()
    flush_forgotten_streams()


def forget_unfinished_imports() -> None:
    """After running code has been abandoned, make the modules that it was importing start again next time."""
    while len(RUNNING_MODULES) > 1:
        USER_MODULES.pop(kernel.own_get(RUNNING_MODULES.pop(), "__name__"), None)


def summarise(error: BaseException) -> str:
    message = str(error)
    return f"{type(error).__name__}: {message}" if message else type(error).__name__


def to_text(value: Any) -> str:
    return str(value)


def to_repr(value: Any) -> str:
    return repr(value)


def to_bool(value: Any) -> bool:
    return bool(value)


def offered_name(name: str, module: Any) -> Any:
    """What `m`, `ldir` and their kin mean in typed code, while nothing else has the name."""
    if name == "m":
        return module
    import _queries

    return getattr(_queries, name)
