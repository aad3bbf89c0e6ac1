"""List the RSVP code of functions, classes, modules and source text."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any


def _function_of(subject: Any) -> Any:
    """The function behind a method, a generator or a code object; None if there is none."""
    subject = getattr(subject, "__func__", subject)
    for name in ("gi_code", "cr_code", "ag_code", "__code__"):
        subject = getattr(subject, name, subject)
    function = kernel.own_get(subject, "_function")
    return None if function is kernel.MISSING else function


def _compiled(source: str) -> Any:
    try:
        return compile(source, "<dis>", "eval")
    except SyntaxError:
        pass
    return compile(source, "<dis>", "exec")


def dis(x: Any, *, file: Any = None) -> None:
    """Print the instructions of some code, or of every function in a class or module."""
    function = _function_of(_compiled(x) if isinstance(x, str) else x)
    if function is not None:
        print(kernel.code_listing(function), end="", file=file)
    elif hasattr(x, "__dict__"):
        for name, member in sorted(vars(x).items()):
            if _function_of(member) is not None:
                print(f"Disassembly of {name}:", file=file)
                dis(member, file=file)
                print(file=file)
    else:
        raise TypeError(f"don't know how to disassemble {type(x).__name__} objects")


disassemble = dis
