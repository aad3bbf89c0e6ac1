"""`isinstance` and `issubclass`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import call_found

if TYPE_CHECKING:
    from typing import Any


def is_plain_instance(value: Any, cls: Any) -> bool:
    """`isinstance` without `__instancecheck__`. An object may still claim another class through `__class__`."""
    if kernel.is_instance(value, cls):
        return True
    claimed = getattr(value, "__class__", None)
    return kernel.is_instance(claimed, type) and kernel.is_subclass(claimed, cls)


def is_plain_subclass(cls: Any, base: Any) -> bool:
    if not kernel.is_instance(cls, type):
        raise TypeError("issubclass() arg 1 must be a class")
    return kernel.is_subclass(cls, base)


@kernel.builtin("isinstance")
def builtin_isinstance(value: Any, classes: Any, /) -> bool:
    """Return whether an object is an instance of a class, or of any in a tuple."""
    if kernel.type_of(value) is classes:
        return True
    kind = kernel.type_of(classes)
    if kind is type:
        return is_plain_instance(value, classes)
    if kernel.is_instance(classes, tuple):
        for cls in kernel.unwrap(classes):
            if isinstance(value, cls):
                return True
        return False
    check = kernel.class_lookup(kind, "__instancecheck__")
    if check is kernel.MISSING:
        raise TypeError("isinstance() arg 2 must be a type, a tuple of types, or a union")
    return bool(call_found(check, classes, value))


@kernel.builtin("issubclass")
def builtin_issubclass(cls: Any, classes: Any, /) -> bool:
    """Return whether a class derives from another, or from any in a tuple."""
    kind = kernel.type_of(classes)
    if kind is type:
        return is_plain_subclass(cls, classes)
    if kernel.is_instance(classes, tuple):
        for base in kernel.unwrap(classes):
            if issubclass(cls, base):
                return True
        return False
    check = kernel.class_lookup(kind, "__subclasscheck__")
    if check is not kernel.MISSING:
        return bool(call_found(check, classes, cls))
    if not kernel.is_instance(cls, type):
        raise TypeError("issubclass() arg 1 must be a class")
    raise TypeError("issubclass() arg 2 must be a class, a tuple of classes, or a union")
