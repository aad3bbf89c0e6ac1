"""How `object` takes an instance apart for `copy`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import MemberDescriptor
from _core.objects.protocols import lookup_special, type_name

if TYPE_CHECKING:
    from typing import Any


@kernel.named("__newobj__")
def new_object(cls: Any, *args: Any) -> Any:
    return cls.__new__(cls, *args)


@kernel.named("__newobj_ex__")
def new_object_with_keywords(cls: Any, args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return cls.__new__(cls, *args, **keywords)


def bound_slots(instance: Any) -> dict[str, Any]:
    slots: dict[str, Any] = {}
    for cls in kernel.class_order(kernel.type_of(instance)):
        if kernel.class_is_core(cls) or kernel.class_own(cls, "__slots__") is kernel.MISSING:
            continue
        for name in kernel.class_names(cls):
            member = kernel.class_own(cls, name)
            if kernel.type_of(member) is MemberDescriptor and hasattr(instance, name):
                slots[name] = getattr(instance, name)
    return slots


def default_state(instance: Any) -> Any:
    attributes = kernel.own_dict(instance)
    state = None if attributes is kernel.MISSING or not attributes else dict(attributes)
    slots = bound_slots(instance)
    return (state, slots) if slots else state


def builtin_base(cls: Any) -> Any:
    return next(base for base in kernel.class_order(cls) if kernel.class_is_core(base))


def construction_arguments(instance: Any) -> tuple[Any, Any]:
    """The positional and keyword arguments for `__new__`."""
    method = lookup_special(instance, "__getnewargs_ex__")
    if method is not kernel.MISSING:
        return method()
    method = lookup_special(instance, "__getnewargs__")
    if method is not kernel.MISSING:
        args = method()
        if not kernel.is_instance(args, tuple):
            raise TypeError(f"__getnewargs__ should return a tuple, not '{type_name(args)}'")
        return args, None
    if isinstance(instance, (int, float, str, bytes, tuple, frozenset)):
        return (kernel.unwrap(instance),), None
    base = builtin_base(kernel.type_of(instance))
    if base is not object and not isinstance(instance, (list, dict)):
        raise TypeError(f"cannot pickle '{type_name(instance)}' object")
    return (), None


def default_reduction(instance: Any) -> tuple[Any, ...]:
    cls = kernel.type_of(instance)
    args, keywords = construction_arguments(instance)
    call = (new_object_with_keywords, (cls, args, keywords)) if keywords else (new_object, (cls, *args))
    items = iter(instance) if kernel.is_instance(instance, list) else None
    entries = iter(instance.items()) if kernel.is_instance(instance, dict) else None
    return (*call, instance.__getstate__(), items, entries)
