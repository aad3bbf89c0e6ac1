"""Names for the built-in types that have none, and helpers for making classes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _aliases import GenericAlias, UnionType
from _core.objects.base_exception import Traceback
from _core.objects.class_creation import prepare_class_body, resolve_mro_entries
from _core.objects.coroutines import AsyncGenerator, Coroutine
from _core.objects.descriptors import GetSetDescriptor, MemberDescriptor, is_abstract_method
from _core.objects.functions import BuiltinFunction, Cell, Function, Method
from _core.objects.generators import Generator
from _core.objects.mapping_proxy import MappingProxy
from _core.objects.modules import Module
from _core.objects.protocols import enter_repr, leave_repr, type_name
from _frames import Code as CodeType
from _frames import Frame as FrameType

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "AsyncGeneratorType",
    "BuiltinFunctionType",
    "BuiltinMethodType",
    "CellType",
    "ClassMethodDescriptorType",
    "CodeType",
    "CoroutineType",
    "DynamicClassAttribute",
    "EllipsisType",
    "FrameType",
    "FunctionType",
    "GeneratorType",
    "GenericAlias",
    "GetSetDescriptorType",
    "LambdaType",
    "MappingProxyType",
    "MemberDescriptorType",
    "MethodDescriptorType",
    "MethodType",
    "MethodWrapperType",
    "ModuleType",
    "NoneType",
    "NotImplementedType",
    "SimpleNamespace",
    "TracebackType",
    "UnionType",
    "WrapperDescriptorType",
    "coroutine",
    "new_class",
    "prepare_class",
    "resolve_bases",
]

AsyncGeneratorType = AsyncGenerator
BuiltinFunctionType = BuiltinMethodType = BuiltinFunction
CellType = Cell
CoroutineType = Coroutine
EllipsisType = type(...)
FunctionType = LambdaType = Function
GeneratorType = Generator
GetSetDescriptorType = GetSetDescriptor
MappingProxyType = MappingProxy
MemberDescriptorType = MemberDescriptor
MethodType = Method
ModuleType = Module
NoneType = type(None)
NotImplementedType = type(NotImplemented)
TracebackType = Traceback

# The methods of the built-in classes are ordinary functions.
ClassMethodDescriptorType = classmethod
MethodDescriptorType = WrapperDescriptorType = Function
MethodWrapperType = Method


class SimpleNamespace:
    """An object that is nothing but its attributes."""

    def __init__(self, /, *args: Any, **attributes: Any) -> None:
        if args:
            raise TypeError("no positional arguments expected")
        for name in attributes:
            kernel.own_store(self, name, attributes[name])

    def __eq__(self, other: Any, /) -> Any:
        return vars(self) == vars(other) if isinstance(other, SimpleNamespace) else NotImplemented

    def __repr__(self) -> str:
        name = "namespace" if type(self) is SimpleNamespace else type_name(self)
        if not enter_repr(self):
            return f"{name}(...)"
        try:
            return f"{name}({', '.join([f'{key}={value!r}' for key, value in vars(self).items()])})"
        finally:
            leave_repr(self)

    def __reduce__(self) -> Any:
        return type(self), (), vars(self)


class DynamicClassAttribute:
    """A property of instances that the class itself seems to lack, so that its metaclass's `__getattr__` is asked."""

    def __init__(self, fget: Any = None, fset: Any = None, fdel: Any = None, doc: str | None = None) -> None:
        self.fget = fget
        self.fset = fset
        self.fdel = fdel
        self.__doc__ = doc or getattr(fget, "__doc__", None)
        self.__isabstractmethod__ = is_abstract_method(fget)

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is not None:
            return self._required(self.fget, "unreadable attribute")(instance)
        if not self.__isabstractmethod__:
            raise AttributeError
        return self

    def __set__(self, instance: Any, value: Any) -> None:
        self._required(self.fset, "can't set attribute")(instance, value)

    def __delete__(self, instance: Any) -> None:
        self._required(self.fdel, "can't delete attribute")(instance)

    @staticmethod
    def _required(function: Any, complaint: str) -> Any:
        if function is None:
            raise AttributeError(complaint)
        return function

    def getter(self, fget: Any) -> Any:
        return type(self)(fget, self.fset, self.fdel, fget.__doc__ or self.__doc__)

    def setter(self, fset: Any) -> Any:
        return type(self)(self.fget, fset, self.fdel, self.__doc__)

    def deleter(self, fdel: Any) -> Any:
        return type(self)(self.fget, self.fset, fdel, self.__doc__)


def resolve_bases(bases: Any) -> Any:
    """Replace the bases that are not classes by their `__mro_entries__`."""
    return resolve_mro_entries(bases)


def prepare_class(name: str, bases: Any = (), kwds: dict[str, Any] | None = None) -> tuple[Any, Any, dict[str, Any]]:
    """Return the metaclass for a class, the namespace for its body, and the other keywords."""
    keywords = dict(kwds or {})
    return (*prepare_class_body(name, bases, keywords), keywords)


def new_class(
    name: str, bases: Any = (), kwds: dict[str, Any] | None = None, exec_body: Callable[[Any], Any] | None = None
) -> Any:
    """Make a class as a class statement would, with a function that fills in the namespace for its body."""
    resolved = resolve_mro_entries(bases)
    metaclass, namespace, keywords = prepare_class(name, resolved, kwds)
    if exec_body is not None:
        exec_body(namespace)
    if resolved is not bases:
        namespace["__orig_bases__"] = bases
    if "__module__" not in namespace:
        namespace["__module__"] = __name__
    return metaclass(name, resolved, namespace, **keywords)


def coroutine(func: Any) -> Any:
    """Let the generators that a function returns be awaited."""
    if not callable(func):
        raise TypeError("types.coroutine() expects a callable")
    if kernel.type_of(func) is Function and kernel.function_info(func)[5] in ("generator", "coroutine"):
        kernel.function_notes(func)["awaitable"] = True
        return func

    @coroutine
    def relay(generator: Any) -> Any:
        return (yield from generator)

    def call(*args: Any, **keywords: Any) -> Any:
        result = func(*args, **keywords)
        return relay(result) if kernel.type_of(result) is Generator else result

    import functools

    return functools.wraps(func)(call)
