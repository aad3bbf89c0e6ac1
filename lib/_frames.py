"""Code and frame objects: descriptions of a function, and of a place in one."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.functions import function_globals
from _core.objects.modules import namespace_of
from _core.objects.protocols import address_of

if TYPE_CHECKING:
    from typing import Any

# CPython's `co_flags`.
OPTIMIZED_WITH_NEW_LOCALS = 0x03
VARARGS = 0x04
VARKEYWORDS = 0x08
NESTED = 0x10
KIND_FLAGS = {"generator": 0x20, "coroutine": 0x80, "async_generator": 0x200}


@kernel.named("code")
class Code:
    """The names and the shape of a function's code."""

    __module__ = "builtins"

    def __init__(self, function: Any) -> None:
        info = kernel.function_info(function)
        self.co_name, self.co_qualname, _, self.co_filename, self.co_firstlineno, kind = info[:6]
        self.co_posonlyargcount, self.co_argcount, self.co_kwonlyargcount, varargs, varkeywords = info[7:12]
        self.co_varnames, self.co_freevars = info[12:14]
        self.co_nlocals = len(self.co_varnames)
        self.co_flags = (
            (0 if kind in ("module", "class") else OPTIMIZED_WITH_NEW_LOCALS)
            | (VARARGS if varargs else 0)
            | (VARKEYWORDS if varkeywords else 0)
            | (NESTED if "<locals>" in self.co_qualname else 0)
            | KIND_FLAGS.get(kind, 0)
        )
        self._function = function

    def __repr__(self) -> str:
        place = f'file "{self.co_filename}", line {self.co_firstlineno}'
        return f"<code object {self.co_name} at {address_of(self)}, {place}>"


def code_of(function: Any) -> Code:
    notes = kernel.function_notes(function)
    if "__code__" not in notes:
        notes["__code__"] = Code(function)
    return notes["__code__"]


@kernel.named("frame")
class Frame:
    """Where a call had got to. The call's variables are not kept."""

    __module__ = "builtins"
    f_back = None

    def __init__(self, function: Any, line: int | None) -> None:
        self._function = function
        self.f_code = code_of(function)
        self.f_lineno = self.f_code.co_firstlineno if line is None else line

    @property
    def f_globals(self) -> dict[str, Any]:
        return function_globals(self._function)

    @property
    def f_builtins(self) -> dict[str, Any]:
        return namespace_of(kernel.builtins_module())

    @property
    def f_locals(self) -> dict[str, Any]:
        if self.f_code.co_name == "<module>":
            return self.f_globals
        raise NotImplementedError("f_locals is not supported for the frame of a function")

    def __repr__(self) -> str:
        code = self.f_code
        return f"<frame at {address_of(self)}, file {code.co_filename!r}, line {self.f_lineno}, code {code.co_name}>"
