"""The descriptors that other classes are built with. This file runs first, so its top level needs only the kernel."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def is_abstract_method(value: Any) -> bool:
    return bool(getattr(value, "__isabstractmethod__", False))


def owner_for_get(instance: Any, owner: Any) -> Any:
    """The class that a call of `__get__` is about."""
    if owner is not None:
        return owner
    if instance is None:
        raise TypeError("__get__(None, None) is invalid")
    return kernel.type_of(instance)


@kernel.builtin("property")
class Property:
    """An attribute that functions get, set and delete."""

    __slots__ = ("fget", "fset", "fdel", "_doc", "_name")

    def __init__(self, fget: Any = None, fset: Any = None, fdel: Any = None, doc: Any = None) -> None:
        self.fget = fget
        self.fset = fset
        self.fdel = fdel
        self._doc = doc
        if kernel.type_of(self) is not Property:
            # A subclass's own `__doc__` hides the one defined below.
            kernel.own_store(self, "__doc__", property_doc(self))

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        if instance is None:
            return self
        if self.fget is None:
            raise property_lacks(self, instance, "getter")
        return self.fget(instance)

    def __set__(self, instance: Any, value: Any, /) -> None:
        if self.fset is None:
            raise property_lacks(self, instance, "setter")
        self.fset(instance, value)

    def __delete__(self, instance: Any, /) -> None:
        delete = getattr(self, "fdel", None)
        if delete is None:
            raise property_lacks(self, instance, "deleter")
        delete(instance)

    def __set_name__(self, owner: Any, name: str, /) -> None:
        self._name = name

    def getter(self, function: Any, /) -> Any:
        return property_copy(self, function, self.fset, getattr(self, "fdel", None))

    def setter(self, function: Any, /) -> Any:
        return property_copy(self, self.fget, function, getattr(self, "fdel", None))

    def deleter(self, function: Any, /) -> Any:
        return property_copy(self, self.fget, self.fset, function)


def accessor(fget: Callable[[Any], Any], fset: Any = None, fdel: Any = None) -> Any:
    """A property for a class of the core, made without calling the class so that it works from the start."""
    made = kernel.make_object(Property)
    kernel.member_store(PROPERTY_GETTER, made, fget)
    kernel.member_store(PROPERTY_SETTER, made, fset)
    kernel.member_store(PROPERTY_DELETER, made, fdel)
    return made


PROPERTY_GETTER = kernel.class_own(Property, "fget")
PROPERTY_SETTER = kernel.class_own(Property, "fset")
PROPERTY_DELETER = kernel.class_own(Property, "fdel")


def property_doc(descriptor: Any) -> Any:
    doc = getattr(descriptor, "_doc", None)
    if doc is None and descriptor.fget is not None:
        return getattr(descriptor.fget, "__doc__", None)
    return doc


def set_property_doc(descriptor: Any, doc: Any) -> None:
    descriptor._doc = doc


def property_is_abstract(descriptor: Any) -> bool:
    return (
        is_abstract_method(descriptor.fget)
        or is_abstract_method(descriptor.fset)
        or is_abstract_method(getattr(descriptor, "fdel", None))
    )


kernel.class_store(Property, "__doc__", accessor(property_doc, set_property_doc))
kernel.class_store(Property, "__isabstractmethod__", accessor(property_is_abstract))


def property_copy(original: Any, fget: Any, fset: Any, fdel: Any) -> Any:
    made = kernel.type_of(original)(fget, fset, fdel, getattr(original, "_doc", None))
    name = getattr(original, "_name", None)
    if name is not None and kernel.is_instance(made, Property):
        made._name = name
    return made


def property_lacks(descriptor: Any, instance: Any, role: str) -> AttributeError:
    cls = kernel.type_of(instance)
    for owner in kernel.class_order(cls):
        if kernel.class_is_core(owner):
            for name in kernel.class_names(owner):
                if kernel.class_own(owner, name) is descriptor:
                    return AttributeError(f"attribute '{name}' of '{kernel.class_name(owner)}' objects is not writable")
    name = getattr(descriptor, "_name", None)
    subject = "property" if name is None else f"property {name!r}"
    return AttributeError(f"{subject} of {kernel.class_qualified_name(cls)!r} object has no {role}")


def instance_dict(instance: Any) -> Any:
    found = kernel.own_dict(instance)
    if found is kernel.MISSING:
        raise AttributeError(f"'{type_name(instance)}' object has no attribute '__dict__'")
    return found


def set_instance_dict(instance: Any, value: Any) -> None:
    if not kernel.is_instance(value, dict):
        raise TypeError(f"__dict__ must be set to a dictionary, not a '{type_name(value)}'")
    if not kernel.own_set_dict(instance, value):
        raise AttributeError("This object has no __dict__")


def clear_instance_dict(instance: Any) -> None:
    kernel.own_set_dict(instance, {})


INSTANCE_DICT = accessor(instance_dict, set_instance_dict, clear_instance_dict)


def wrapper_attribute(wrapper: Any, name: str) -> Any:
    """What a static or class method lacks itself, and takes from its function."""
    if name in ("__name__", "__qualname__", "__module__", "__annotations__"):
        return getattr(wrapper.__func__, name)
    raise AttributeError(f"'{type_name(wrapper)}' object has no attribute '{name}'", name=name, obj=wrapper)


WRAPPED_FUNCTION = accessor(lambda wrapper: wrapper.__func__)
WRAPPED_DOC = accessor(lambda wrapper: wrapper.__func__.__doc__)
WRAPPED_IS_ABSTRACT = accessor(lambda wrapper: is_abstract_method(wrapper.__func__))


@kernel.builtin("staticmethod")
class StaticMethod:
    __slots__ = ("__func__", "__dict__")
    __dict__ = INSTANCE_DICT
    __doc__ = WRAPPED_DOC
    __wrapped__ = WRAPPED_FUNCTION
    __isabstractmethod__ = WRAPPED_IS_ABSTRACT

    def __init__(self, function: Any, /) -> None:
        self.__func__ = function

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        return self.__func__

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        return self.__func__(*args, **keywords)

    def __getattr__(self, name: str, /) -> Any:
        return wrapper_attribute(self, name)

    def __repr__(self) -> str:
        return f"<staticmethod({self.__func__!r})>"


@kernel.builtin("classmethod")
class ClassMethod:
    __slots__ = ("__func__", "__dict__")
    __dict__ = INSTANCE_DICT
    __doc__ = WRAPPED_DOC
    __wrapped__ = WRAPPED_FUNCTION
    __isabstractmethod__ = WRAPPED_IS_ABSTRACT

    def __init__(self, function: Any, /) -> None:
        self.__func__ = function

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        owner = owner_for_get(instance, owner)
        function = self.__func__
        get = kernel.class_lookup(kernel.type_of(function), "__get__")
        if get is kernel.MISSING:
            return kernel.method_new(function, owner)
        return get(function, owner, owner)

    def __getattr__(self, name: str, /) -> Any:
        return wrapper_attribute(self, name)

    def __repr__(self) -> str:
        return f"<classmethod({self.__func__!r})>"


def check_descriptor_applies(name: str, owner: Any, instance: Any) -> None:
    if not kernel.is_instance(instance, owner):
        raise TypeError(
            f"descriptor '{name}' for '{kernel.class_name(owner)}' objects "
            f"doesn't apply to a '{type_name(instance)}' object"
        )


@kernel.final
@kernel.named("member_descriptor")
class MemberDescriptor:
    """One of a class's `__slots__`."""

    __name__ = accessor(lambda member: kernel.member_info(member)[1])
    __objclass__ = accessor(lambda member: kernel.member_info(member)[0])

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        if instance is None:
            return self
        cls, name = kernel.member_info(self)
        check_descriptor_applies(name, cls, instance)
        value = kernel.member_get(self, instance)
        if value is kernel.MISSING:
            raise AttributeError(f"'{type_name(instance)}' object has no attribute '{name}'", name=name, obj=instance)
        return value

    def __set__(self, instance: Any, value: Any, /) -> None:
        cls, name = kernel.member_info(self)
        check_descriptor_applies(name, cls, instance)
        kernel.member_store(self, instance, value)

    def __delete__(self, instance: Any, /) -> None:
        cls, name = kernel.member_info(self)
        check_descriptor_applies(name, cls, instance)
        if kernel.member_get(self, instance) is kernel.MISSING:
            raise AttributeError(name)
        kernel.member_store(self, instance, kernel.MISSING)

    def __repr__(self) -> str:
        cls, name = kernel.member_info(self)
        return f"<member '{name}' of '{kernel.class_name(cls)}' objects>"


@kernel.final
@kernel.named("getset_descriptor")
class GetSetDescriptor:
    """How a program sees a property of the core, so that a search for its own properties finds no others."""

    __slots__ = ("__objclass__", "__name__", "_property")

    def __init__(self, owner: Any, name: str, implementation: Any, /) -> None:
        self.__objclass__ = owner
        self.__name__ = name
        self._property = implementation

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        if instance is None:
            return self
        return self._property.fget(instance)

    def __set__(self, instance: Any, value: Any, /) -> None:
        if self._property.fset is None:
            raise self._not_writable()
        self._property.fset(instance, value)

    def __delete__(self, instance: Any, /) -> None:
        if getattr(self._property, "fdel", None) is None:
            raise self._not_writable()
        self._property.fdel(instance)

    def _not_writable(self) -> AttributeError:
        owner = kernel.class_name(self.__objclass__)
        return AttributeError(f"attribute '{self.__name__}' of '{owner}' objects is not writable")

    def __repr__(self) -> str:
        return f"<attribute '{self.__name__}' of '{kernel.class_name(self.__objclass__)}' objects>"
