"""Questions about live objects: their kinds, members, documentation and signatures."""

from __future__ import annotations

import sys
import types
from collections import namedtuple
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

FullArgSpec: Any = namedtuple(
    "FullArgSpec", "args varargs varkw defaults kwonlyargs kwonlydefaults annotations", module=__name__
)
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


def getattr_static(obj: Any, attr: str, default: Any = kernel.MISSING) -> Any:
    """Return an attribute as it is stored, without running descriptors or `__getattr__`."""
    shared = kernel.class_lookup(type(obj), attr)
    own = kernel.class_lookup(obj, attr) if isclass(obj) else kernel.own_get(obj, attr)
    is_shadowed = shared is not kernel.MISSING and not isclass(obj) and isdatadescriptor(shared)
    found = shared if own is kernel.MISSING or is_shadowed else own
    if found is kernel.MISSING and default is kernel.MISSING:
        raise AttributeError(attr)
    return default if found is kernel.MISSING else found


def getmodule(object: Any) -> Any:
    return object if ismodule(object) else sys.modules.get(getattr(object, "__module__", ""))


def getfullargspec(func: Any) -> Any:
    """Return a function's parameters by kind. A method's `self` is among them."""
    whole = signature(func.__func__ if ismethod(func) else func, follow_wrapped=False)
    parameters = whole.parameters.values()

    def names(*kinds: Any) -> list[str]:
        return [each.name for each in parameters if each.kind in kinds]

    defaults = {each.name: each.default for each in parameters if each.default is not each.empty}
    positional, keywords = (
        names(Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD),
        names(Parameter.KEYWORD_ONLY),
    )
    annotations = {"return": whole.return_annotation} | {each.name: each.annotation for each in parameters}
    return FullArgSpec(
        positional,
        next(iter(names(Parameter.VAR_POSITIONAL)), None),
        next(iter(names(Parameter.VAR_KEYWORD)), None),
        tuple([defaults[name] for name in positional if name in defaults]) or None,
        keywords,
        {name: defaults[name] for name in keywords if name in defaults} or None,
        {name: value for name, value in annotations.items() if value is not Parameter.empty},
    )


def getcallargs(func: Any, /, *args: Any, **keywords: Any) -> dict[str, Any]:
    """Return the value that each parameter would have in a call."""
    if ismethod(func):
        func, args = func.__func__, (func.__self__, *args)
    bound = signature(func, follow_wrapped=False).bind(*args, **keywords)
    bound.apply_defaults()
    return dict(bound.arguments)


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
