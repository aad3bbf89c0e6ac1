"""`super`: attributes from the classes that follow one in an order."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.attributes import attribute_name, instance_attribute, no_attribute
from _core.objects.descriptors import accessor
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any


def super_start(owner: Any, target: Any) -> Any:
    """The class whose order `super(owner, target)` searches."""
    if not kernel.is_instance(owner, type):
        raise TypeError(f"super() argument 1 must be a type, not {type_name(owner)}")
    if kernel.is_instance(target, type) and kernel.is_subclass(target, owner):
        return target
    if kernel.is_instance(target, owner):
        return kernel.type_of(target)
    claimed = getattr(target, "__class__", None)
    if kernel.is_instance(claimed, type) and kernel.is_subclass(claimed, owner):
        return claimed
    raise TypeError("super(type, obj): obj must be an instance or subtype of type")


def find_after(owner: Any, start: Any, name: str) -> Any:
    """The first attribute of a name that follows the owner in the order of `start`, unbound, or MISSING."""
    passed = False
    for cls in kernel.class_order(start):
        if passed:
            found = kernel.class_own(cls, name)
            if found is not kernel.MISSING:
                return found
        elif cls is owner:
            passed = True
    return kernel.MISSING


def inherited_attribute(owner: Any, target: Any, start: Any, name: str) -> Any:
    found = find_after(owner, start, name)
    if found is kernel.MISSING or name == "__class__":
        return kernel.MISSING
    get = kernel.class_lookup(kernel.type_of(found), "__get__")
    if get is kernel.MISSING:
        return found
    return get(found, None if target is start else target, start)


def get_super_attribute(owner: Any, target: Any, name: str) -> Any:
    if target is not None:
        value = inherited_attribute(owner, target, super_start(owner, target), name)
        if value is not kernel.MISSING:
            return value
    return getattr(Super(owner, target), name)


def super_state(proxy: Any) -> tuple[Any, Any, Any]:
    """The owner, the target and the class whose order is searched."""
    state = kernel.member_get(SUPER_STATE, proxy)
    return (None, None, None) if state is kernel.MISSING else state


@kernel.builtin("super")
class Super:
    """A view of an object through the classes that follow one of its own."""

    __slots__ = ("_state",)
    __thisclass__ = accessor(lambda proxy: super_state(proxy)[0])
    __self__ = accessor(lambda proxy: super_state(proxy)[1])
    __self_class__ = accessor(lambda proxy: super_state(proxy)[2])

    def __init__(self, owner: Any = kernel.MISSING, target: Any = None, /) -> None:
        # Inside a method the compiler supplies both arguments.
        if owner is kernel.MISSING:
            raise RuntimeError("super(): no arguments")
        if not kernel.is_instance(owner, type):
            raise TypeError(f"super() argument 1 must be a type, not {type_name(owner)}")
        kernel.member_store(SUPER_STATE, self, (owner, target, None if target is None else super_start(owner, target)))

    def __getattribute__(self, name: str, /) -> Any:
        name = attribute_name(name)
        owner, target, start = super_state(self)
        value = kernel.MISSING if start is None else inherited_attribute(owner, target, start, name)
        if value is kernel.MISSING:
            value = instance_attribute(self, name)
        if value is kernel.MISSING:
            raise no_attribute(self, name)
        return value

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        cls, target, _ = super_state(self)
        return self if instance is None or target is not None else kernel.type_of(self)(cls, instance)

    def __repr__(self) -> str:
        owner, _, start = super_state(self)
        name = "NULL" if owner is None else kernel.class_name(owner)
        target = "NULL" if start is None else f"<{kernel.class_name(start)} object>"
        return f"<super: <class '{name}'>, {target}>"


SUPER_STATE = kernel.class_own(Super, "_state")
