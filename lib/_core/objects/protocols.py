"""Helpers that the whole library uses to reach special methods, and the built-ins that are no more than one."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import Property
from _core.objects.functions import Function

if TYPE_CHECKING:
    from typing import Any

# The identities of the containers whose repr is being made.
REPRS_IN_PROGRESS: dict[int, bool] = {}
C_MODULES = ("itertools", "_io", "array", "datetime")
C_CLASSES = (
    ("collections", "deque"),
    ("collections", "defaultdict"),
    ("collections", "OrderedDict"),
    ("decimal", "Decimal"),
    ("functools", "partial"),
    ("re", "Match"),
    ("re", "Pattern"),
    ("types", "SimpleNamespace"),
)


def type_name(value: Any) -> str:
    return class_label(kernel.type_of(value))


def class_label(cls: Any) -> str:
    """The name of a class as messages give it: with its module, if CPython writes that class in C."""
    name = kernel.class_name(cls)
    if kernel.class_is_core(cls):
        return name
    module = kernel.class_own(cls, "__module__")
    is_in_c = kernel.type_of(module) is str and (module in C_MODULES or (module, name) in C_CLASSES)
    return f"{module}.{name}" if is_in_c else name


def bind_descriptor(found: Any, instance: Any) -> Any:
    """What an attribute found on an instance's class stands for."""
    kind = kernel.type_of(found)
    # These two go without `__get__`, which could not tell the instance None from no instance.
    if kind is Function:
        return kernel.method_new(found, instance)
    if kind is Property and found.fget is not None:
        return found.fget(instance)
    get = kernel.class_lookup(kind, "__get__")
    if get is kernel.MISSING:
        return found
    return get(found, instance, kernel.type_of(instance))


def lookup_special(value: Any, name: str) -> Any:
    """A special method, bound, as an operator would find it: on the class alone. MISSING if there is none."""
    found = kernel.class_lookup(kernel.type_of(value), name)
    if found is kernel.MISSING:
        return found
    if kernel.type_of(found) is Function:
        return kernel.method_new(found, value)
    return bind_descriptor(found, value)


def has_special(value: Any, name: str) -> bool:
    return kernel.class_lookup(kernel.type_of(value), name) is not kernel.MISSING


def call_found(found: Any, instance: Any, argument: Any) -> Any:
    """Call a method found on an instance's class, without making a bound method if it is a plain function."""
    if kernel.type_of(found) is Function:
        return found(instance, argument)
    return bind_descriptor(found, instance)(argument)


def to_index(value: Any) -> int:
    """The exact int that a value stands for."""
    if kernel.type_of(value) is int:
        return value
    if not kernel.is_instance(value, int):
        method = lookup_special(value, "__index__")
        if method is kernel.MISSING:
            raise TypeError(f"'{type_name(value)}' object cannot be interpreted as an integer")
        value = method()
        if not kernel.is_instance(value, int):
            raise TypeError(f"__index__ returned non-int (type {type_name(value)})")
    if value is True:
        return 1
    return 0 if value is False else kernel.unwrap(value)


def enter_repr(value: Any) -> bool:
    """Start on a container's repr. False if it is already under way; otherwise `leave_repr` must follow."""
    key = kernel.identity(value)
    if key in REPRS_IN_PROGRESS:
        return False
    REPRS_IN_PROGRESS[key] = True
    return True


def leave_repr(value: Any) -> None:
    REPRS_IN_PROGRESS.pop(kernel.identity(value), None)


def address_of(value: Any) -> str:
    """The `0x...` of a repr."""
    return hex(kernel.identity(value))


def generic_alias(cls: Any, item: Any) -> Any:
    from _aliases import GenericAlias

    return GenericAlias(cls, item)


def truth(value: Any) -> bool:
    if value is True or value is False:
        return value
    cls = kernel.type_of(value)
    found = kernel.class_lookup(cls, "__bool__")
    if found is kernel.MISSING:
        return kernel.class_lookup(cls, "__len__") is kernel.MISSING or len(value) != 0
    result = found(value) if kernel.type_of(found) is Function else bind_descriptor(found, value)()
    if result is True or result is False:
        return result
    raise TypeError(f"__bool__ should return bool, returned {type_name(result)}")


@kernel.builtin("repr")
def builtin_repr(value: Any, /) -> str:
    """Return the text that shows an object to a programmer."""
    found = kernel.class_lookup(kernel.type_of(value), "__repr__")
    text = found(value) if kernel.type_of(found) is Function else bind_descriptor(found, value)()
    if kernel.is_instance(text, str):
        return text
    raise TypeError(f"__repr__ returned non-string (type {type_name(text)})")


def ascii_character(character: str) -> str:
    code = ord(character)
    if code < 0x80:
        return character
    if code < 0x100:
        return f"\\x{code:02x}"
    return f"\\u{code:04x}" if code < 0x10000 else f"\\U{code:08x}"


@kernel.builtin("ascii")
def builtin_ascii(value: Any, /) -> str:
    """Return an object's repr, with escapes for what is not ASCII."""
    text = repr(value)
    return text if text.isascii() else "".join([ascii_character(character) for character in text])


@kernel.builtin("callable")
def builtin_callable(value: Any, /) -> bool:
    """Return whether an object can be called."""
    return kernel.class_lookup(kernel.type_of(value), "__call__") is not kernel.MISSING


@kernel.builtin("id")
def builtin_id(value: Any, /) -> int:
    """Return a number that tells an object from all others."""
    return kernel.identity(value)
