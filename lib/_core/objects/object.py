"""The class `object`: what every value does unless its class says otherwise."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.attributes import attribute_name, instance_attribute, no_attribute, store_instance_attribute
from _core.objects.descriptors import accessor
from _core.objects.lifetimes import watch_instance
from _core.objects.protocols import address_of, call_found, type_name
from _core.objects.type import class_display_name, inherited_names

if TYPE_CHECKING:
    from typing import Any


def class_of(value: Any) -> Any:
    return kernel.type_of(value)


def slot_layout(cls: Any) -> tuple[Any, ...]:
    """What must be equal for the instances of two classes to be stored alike."""
    return (kernel.class_solid_base(cls), kernel.class_is_open(cls))


def change_class(value: Any, cls: Any) -> None:
    if not kernel.is_instance(cls, type):
        raise TypeError(f"__class__ must be set to a class, not '{type_name(cls)}' object")
    old = kernel.type_of(value)
    if kernel.class_is_core(old) or kernel.class_is_core(cls):
        raise TypeError("__class__ assignment only supported for mutable types or ModuleType subclasses")
    if slot_layout(old) != slot_layout(cls):
        raise TypeError(
            f"__class__ assignment: '{kernel.class_name(cls)}' object layout differs from '{kernel.class_name(old)}'"
        )
    kernel.retype(value, cls)


def check_made_by_object(cls: Any) -> None:
    """Refuse a class whose instances only one of the built-in `__new__` methods can make."""
    for base in kernel.class_order(cls):
        if kernel.class_is_core(base):
            if kernel.class_lookup(base, "__new__") is not OBJECT_NEW:
                name = kernel.class_name(cls)
                raise TypeError(f"object.__new__({name}) is not safe, use {name}.__new__()")
            return


def abstract_class_error(cls: Any, names: Any) -> TypeError:
    ordered = sorted(names)
    plural = "s" if len(ordered) > 1 else ""
    return TypeError(
        f"Can't instantiate abstract class {kernel.class_name(cls)} with abstract method{plural} {', '.join(ordered)}"
    )


def check_not_class(target: Any, method: str) -> None:
    if kernel.is_instance(target, type):
        raise TypeError(f"can't apply this {method} to {type_name(target)} object")


@kernel.builtin("object")
class Object:
    """The base of all classes."""

    __doc__ = None
    __class__ = accessor(class_of, change_class)  # pyright: ignore[reportIncompatibleMethodOverride]

    def __new__(cls: Any, /, *args: Any, **keywords: Any) -> Any:
        if not kernel.is_instance(cls, type):
            raise TypeError(f"object.__new__(X): X is not a type object ({type_name(cls)})")
        if args or keywords:
            if kernel.class_lookup(cls, "__new__") is not OBJECT_NEW:
                raise TypeError("object.__new__() takes exactly one argument (the type to instantiate)")
            if kernel.class_lookup(cls, "__init__") is OBJECT_INIT:
                raise TypeError(f"{kernel.class_name(cls)}() takes no arguments")
        if kernel.class_solid_base(cls) is not Object:
            check_made_by_object(cls)
        abstract = kernel.class_own(cls, "__abstractmethods__")
        if abstract is not kernel.MISSING and abstract:
            raise abstract_class_error(cls, abstract)
        instance = kernel.make_object(cls)
        watch_instance(instance)
        return instance

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        if args or keywords:
            cls = kernel.type_of(self)
            if kernel.class_lookup(cls, "__init__") is not OBJECT_INIT:
                raise TypeError("object.__init__() takes exactly one argument (the instance to initialize)")
            if kernel.class_lookup(cls, "__new__") is OBJECT_NEW:
                raise TypeError(f"{kernel.class_name(cls)}() takes no arguments")

    def __init_subclass__(cls, /, **keywords: Any) -> None:
        if keywords:
            raise TypeError(f"{kernel.class_qualified_name(cls)}.__init_subclass__() takes no keyword arguments")

    @classmethod
    def __subclasshook__(cls, subclass: Any, /) -> Any:
        return NotImplemented

    def __getattribute__(self, name: str, /) -> Any:
        name = attribute_name(name)
        value = instance_attribute(self, name)
        if value is kernel.MISSING:
            raise no_attribute(self, name)
        return value

    def __setattr__(self, name: str, value: Any, /) -> None:
        check_not_class(self, "__setattr__")
        store_instance_attribute(self, attribute_name(name), value)

    def __delattr__(self, name: str, /) -> None:
        check_not_class(self, "__delattr__")
        store_instance_attribute(self, attribute_name(name), kernel.MISSING)

    def __dir__(self) -> list[str]:
        names = inherited_names(kernel.type_of(self))
        own = getattr(self, "__dict__", None)
        if isinstance(own, dict):
            names.update(dict.fromkeys(kernel.cast("Any", own)))
        return list(names)

    def __repr__(self) -> str:
        return f"<{class_display_name(kernel.type_of(self))} object at {address_of(self)}>"

    def __str__(self) -> str:
        return repr(self)

    def __format__(self, spec: str, /) -> str:
        if not kernel.is_instance(spec, str):
            raise TypeError(f"__format__() argument must be str, not {type_name(spec)}")
        if spec:
            raise TypeError(f"unsupported format string passed to {type_name(self)}.__format__")
        return str(self)

    def __hash__(self) -> int:
        return kernel.identity_hash(self)

    def __eq__(self, other: Any, /) -> Any:
        return True if self is other else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        equal = call_found(kernel.class_lookup(kernel.type_of(self), "__eq__"), self, other)
        return equal if equal is NotImplemented else not equal

    def __lt__(self, other: Any, /) -> Any:
        return NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return NotImplemented

    def __sizeof__(self) -> int:
        return 16

    def __getstate__(self) -> Any:
        from _reduce import default_state

        return default_state(self)

    def __reduce__(self) -> Any:
        from _reduce import default_reduction

        return default_reduction(self)

    def __reduce_ex__(self, protocol: Any, /) -> Any:
        return self.__reduce__()


OBJECT_NEW = kernel.class_own(Object, "__new__")
OBJECT_INIT = kernel.class_own(Object, "__init__")
OBJECT_INIT_SUBCLASS = kernel.class_own(Object, "__init_subclass__")
OBJECT_GETATTRIBUTE = kernel.class_own(Object, "__getattribute__")
OBJECT_SETATTR = kernel.class_own(Object, "__setattr__")


def refuse_construction(cls: Any) -> TypeError:
    """The error for calling a class whose instances only the machine makes."""
    return TypeError(f"cannot create '{kernel.class_name(cls)}' instances")
