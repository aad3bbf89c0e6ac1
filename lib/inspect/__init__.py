"""Questions about live objects: their kinds, members, documentation and signatures."""

from __future__ import annotations

import types
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.coroutines import is_awaitable_generator
from _core.objects.protocols import has_special

from ._signature import BoundArguments as BoundArguments
from ._signature import Parameter as Parameter
from ._signature import Signature as Signature
from ._signature import signature as signature
from ._signature import unwrap as unwrap

if TYPE_CHECKING:
    from typing import Any, NoReturn

_STATES = ("CREATED", "SUSPENDED", "RUNNING", "CLOSED")
GEN_CREATED, GEN_SUSPENDED, GEN_RUNNING, GEN_CLOSED = [f"GEN_{state}" for state in _STATES]
CORO_CREATED, CORO_SUSPENDED, CORO_RUNNING, CORO_CLOSED = [f"CORO_{state}" for state in _STATES]


def isclass(object: Any) -> bool:
    return isinstance(object, type)


def ismodule(object: Any) -> bool:
    return isinstance(object, types.ModuleType)


def _is_core(function: Any) -> bool:
    return isinstance(function, types.FunctionType) and function.__module__ == "builtins"


def isfunction(object: Any) -> bool:
    return isinstance(object, types.FunctionType) and not _is_core(object)


def ismethod(object: Any) -> bool:
    return isinstance(object, types.MethodType) and not _is_core(object.__func__)


def isbuiltin(object: Any) -> bool:
    return isinstance(object, types.BuiltinFunctionType) or (
        isinstance(object, types.MethodType) and not ismethod(object)
    )


def isroutine(object: Any) -> bool:
    return isinstance(object, (types.FunctionType, types.MethodType, types.BuiltinFunctionType))


def isgenerator(object: Any) -> bool:
    return isinstance(object, types.GeneratorType)


def iscoroutine(object: Any) -> bool:
    return isinstance(object, types.CoroutineType)


def isasyncgen(object: Any) -> bool:
    return isinstance(object, types.AsyncGeneratorType)


def isawaitable(object: Any) -> bool:
    return has_special(object, "__await__") or is_awaitable_generator(object)


def isabstract(object: Any) -> bool:
    return isclass(object) and bool(getattr(object, "__abstractmethods__", ()))


def isdatadescriptor(object: Any) -> bool:
    return has_special(object, "__set__") or has_special(object, "__delete__")


def _kind_of_function(function: Any) -> str | None:
    from functools import partial

    while isinstance(function, (types.MethodType, partial)):
        function = function.func if isinstance(function, partial) else function.__func__
    is_function = isinstance(function, (types.FunctionType, types.BuiltinFunctionType))
    return kernel.function_info(function)[5] if is_function else None


def isgeneratorfunction(obj: Any) -> bool:
    return _kind_of_function(obj) == "generator"


def iscoroutinefunction(obj: Any) -> bool:
    return _kind_of_function(obj) == "coroutine"


def isasyncgenfunction(obj: Any) -> bool:
    return _kind_of_function(obj) == "async_generator"


def getgeneratorstate(generator: Any) -> str:
    return f"GEN_{_STATES[kernel.generator_state(generator)]}"


def getcoroutinestate(coroutine: Any) -> str:
    return f"CORO_{_STATES[kernel.generator_state(coroutine)]}"


def getmro(cls: type) -> tuple[type, ...]:
    return cls.__mro__


def getmembers(object: Any, predicate: Any = None) -> list[tuple[str, Any]]:
    """Return the names and values of an object's attributes, in the order of the names."""
    members = [(name, getattr(object, name)) for name in dir(object) if hasattr(object, name)]
    return [member for member in members if predicate is None or predicate(member[1])]


def get_annotations(obj: Any) -> dict[str, Any]:
    return dict(vars(obj).get("__annotations__", {}) if isclass(obj) else getattr(obj, "__annotations__", {}))


def cleandoc(doc: str) -> str:
    """Remove a docstring's margin, and the blank lines around it."""
    first, *rest = doc.expandtabs().split("\n")
    margin = min([len(line) - len(line.lstrip()) for line in rest if line.strip()], default=0)
    return "\n".join([first.lstrip(), *[line[margin:] for line in rest]]).strip("\n")


def getdoc(object: Any) -> str | None:
    """Return the clean docstring of an object or, for a class or bound method, the one that it inherits."""
    sources = [object]
    if isclass(object):
        sources = object.__mro__[:-1]
    elif ismethod(object):
        sources += [vars(cls)[object.__name__] for cls in type(object.__self__).__mro__ if object.__name__ in vars(cls)]
    return next((cleandoc(source.__doc__) for source in sources if isinstance(source.__doc__, str)), None)


def currentframe() -> NoReturn:
    raise NotImplementedError("looking at the running call stack is not supported; use the debugger")


stack = currentframe
