"""The class `type`: what classes themselves can do. Making them is in class_creation.py."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.attributes import attribute_name, class_attribute, no_attribute, store_class_attribute
from _core.objects.calls import call_initialiser
from _core.objects.class_creation import change_bases, linearize, make_class
from _core.objects.descriptors import accessor
from _core.objects.lifetimes import watch_instance
from _core.objects.mapping_proxy import class_proxy
from _core.objects.object import OBJECT_INIT
from _core.objects.protocols import type_name
from _core.objects.subclassing import is_plain_instance, is_plain_subclass

if TYPE_CHECKING:
    from typing import Any


def class_module(cls: Any) -> Any:
    if kernel.class_is_core(cls):
        return "builtins"
    module = kernel.class_own(cls, "__module__")
    if module is kernel.MISSING:
        raise AttributeError("__module__")
    return module


def class_display_name(cls: Any) -> str:
    """A class's name as reprs give it: with its module, unless it is built in."""
    module = "builtins" if kernel.class_is_core(cls) else kernel.class_own(cls, "__module__")
    if module is kernel.MISSING or not kernel.is_instance(module, str) or module == "builtins":
        return kernel.class_name(cls)
    return f"{module}.{kernel.class_qualified_name(cls)}"


def visible_names(cls: Any) -> list[str]:
    """The names of a class's own attributes, without those that only the library is meant to see."""
    names = kernel.class_names(cls)
    if not kernel.class_is_core(cls):
        return [name for name in names if name != "_match_kind"]
    return [name for name in names if (name[0] != "_" or name[:2] == "__") and name != "__getattr__"]


def inherited_names(cls: Any) -> dict[str, None]:
    return {name: None for base in kernel.class_order(cls) for name in visible_names(base)}


def checked_class_name(cls: Any, attribute: str, value: Any) -> str:
    if not kernel.is_instance(value, str):
        raise TypeError(f"can only assign string to {kernel.class_name(cls)}.{attribute}, not '{type_name(value)}'")
    return value


def set_class_name(cls: Any, name: Any) -> None:
    kernel.class_rename(cls, checked_class_name(cls, "__name__", name), kernel.class_qualified_name(cls))


def set_class_qualified_name(cls: Any, name: Any) -> None:
    kernel.class_rename(cls, kernel.class_name(cls), checked_class_name(cls, "__qualname__", name))


def class_doc(cls: Any) -> Any:
    doc = kernel.class_own(cls, "__doc__")
    if doc is kernel.MISSING or (kernel.class_is_core(cls) and not kernel.is_instance(doc, str)):
        return None
    get = kernel.class_lookup(kernel.type_of(doc), "__get__")
    return doc if get is kernel.MISSING else get(doc, None, cls)


def class_base(cls: Any) -> Any:
    """The first of the bases that decides how instances are stored."""
    best = None
    for base in kernel.class_bases(cls):
        if best is None or not kernel.is_subclass(kernel.class_solid_base(best), kernel.class_solid_base(base)):
            best = base
    return best


def class_annotations(cls: Any) -> Any:
    if kernel.class_is_core(cls):
        raise no_attribute(cls, "__annotations__")
    if kernel.class_own(cls, "__annotations__") is kernel.MISSING:
        kernel.class_store(cls, "__annotations__", {})
    return kernel.class_own(cls, "__annotations__")


def class_abstract_methods(cls: Any) -> Any:
    names = kernel.class_own(cls, "__abstractmethods__")
    if names is kernel.MISSING or cls is Type:
        raise AttributeError("__abstractmethods__")
    return names


def set_class_abstract_methods(cls: Any, names: Any) -> None:
    kernel.class_store(cls, "__abstractmethods__", names)
    has_finalizer = kernel.class_lookup(cls, "__del__") is not kernel.MISSING
    kernel.class_set_abstract(cls, has_finalizer or (names is not kernel.MISSING and bool(names)))


def make_union(left: Any, right: Any) -> Any:
    from _aliases import union_of

    return union_of(left, right)


@kernel.builtin("type")
class Type:
    __name__ = accessor(lambda cls: kernel.class_name(cls), set_class_name)
    __qualname__ = accessor(lambda cls: kernel.class_qualified_name(cls), set_class_qualified_name)
    __module__ = accessor(class_module, lambda cls, module: kernel.class_store(cls, "__module__", module))
    __bases__ = accessor(lambda cls: kernel.class_bases(cls), lambda cls, bases: change_bases(cls, bases))
    __base__ = accessor(class_base)
    __mro__ = accessor(lambda cls: kernel.class_order(cls))
    __dict__ = accessor(lambda cls: class_proxy(cls))
    __doc__ = accessor(class_doc, lambda cls, doc: kernel.class_store(cls, "__doc__", doc))
    __annotations__ = accessor(
        class_annotations,
        lambda cls, annotations: kernel.class_store(cls, "__annotations__", annotations),
        lambda cls: kernel.class_store(cls, "__annotations__", kernel.MISSING),
    )
    __abstractmethods__ = accessor(
        class_abstract_methods,
        set_class_abstract_methods,
        lambda cls: set_class_abstract_methods(cls, kernel.MISSING),
    )

    def __new__(cls: Any, /, *args: Any, **keywords: Any) -> Any:
        if len(args) == 3:
            return make_class(cls, args[0], args[1], args[2], keywords)
        if cls is not Type:
            raise TypeError(f"type.__new__() takes exactly 3 arguments ({len(args)} given)")
        if len(args) != 1:
            raise TypeError("type() takes 1 or 3 arguments")
        if keywords:
            raise TypeError("type() takes no keyword arguments")
        return kernel.type_of(args[0])

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        if len(args) != 3 and len(args) != 1:
            raise TypeError("type.__init__() takes 1 or 3 arguments")

    def __call__(self: Any, /, *args: Any, **keywords: Any) -> Any:
        made = self.__new__(self, *args, **keywords)
        if not kernel.is_instance(made, self) or (self is Type and len(args) == 1):
            return made
        watch_instance(made)
        if kernel.class_lookup(kernel.type_of(made), "__init__") is not OBJECT_INIT:
            result = call_initialiser(made, args, keywords)
            if result is not None:
                kernel.reject_init_result(result)
        return made

    @classmethod
    def __prepare__(cls, /, *args: Any, **keywords: Any) -> dict[str, Any]:
        return {}

    def __getattribute__(self, name: str, /) -> Any:
        name = attribute_name(name)
        value = class_attribute(self, name)
        if value is kernel.MISSING:
            raise no_attribute(self, name)
        return value

    def __setattr__(self, name: str, value: Any, /) -> None:
        store_class_attribute(self, attribute_name(name), value)

    def __delattr__(self, name: str, /) -> None:
        store_class_attribute(self, attribute_name(name), kernel.MISSING)

    def __dir__(self) -> list[str]:
        return list(inherited_names(self))

    def __repr__(self) -> str:
        return f"<class '{class_display_name(self)}'>"

    def __instancecheck__(self, value: Any, /) -> bool:
        return is_plain_instance(value, self)

    def __subclasscheck__(self, cls: Any, /) -> bool:
        return is_plain_subclass(cls, self)

    def __subclasses__(self) -> list[Any]:
        return kernel.class_subclasses(self)

    def mro(self) -> list[Any]:
        return [self, *linearize(kernel.class_bases(self))]

    def __or__(self, other: Any, /) -> Any:
        return make_union(self, other)

    def __ror__(self, other: Any, /) -> Any:
        return make_union(other, self)


TYPE_NEW = kernel.class_own(Type, "__new__")
TYPE_GETATTRIBUTE = kernel.class_own(Type, "__getattribute__")
TYPE_MRO = kernel.class_own(Type, "mro")
