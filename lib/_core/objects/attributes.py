"""Getting, setting and deleting attributes, wherever the kernel cannot do it alone."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.functions import Function
from _core.objects.object import OBJECT_GETATTRIBUTE, OBJECT_SETATTR
from _core.objects.protocols import bind_descriptor, call_found, class_label, lookup_special, type_name
from _core.objects.type import TYPE_GETATTRIBUTE

if TYPE_CHECKING:
    from typing import Any


def attribute_name(name: Any) -> str:
    if kernel.is_instance(name, str):
        return kernel.unwrap(name)
    raise TypeError(f"attribute name must be string, not '{type_name(name)}'")


def no_attribute(target: Any, name: str) -> AttributeError:
    if kernel.is_instance(target, type):
        message = f"type object '{class_label(target)}' has no attribute '{name}'"
    else:
        message = f"'{type_name(target)}' object has no attribute '{name}'"
    return AttributeError(message, name=name, obj=target)


def is_data_descriptor(kind: Any) -> bool:
    return (
        kernel.class_lookup(kind, "__set__") is not kernel.MISSING
        or kernel.class_lookup(kind, "__delete__") is not kernel.MISSING
    )


def instance_attribute(target: Any, name: str) -> Any:
    """What `object.__getattribute__` finds, or MISSING."""
    cls = kernel.type_of(target)
    found = kernel.class_lookup(cls, name)
    own = kernel.own_get(target, name)
    if found is kernel.MISSING:
        return own
    kind = kernel.type_of(found)
    get = kernel.class_lookup(kind, "__get__")
    if get is kernel.MISSING:
        return found if own is kernel.MISSING else own
    if own is not kernel.MISSING and not is_data_descriptor(kind):
        return own
    return bind_descriptor(found, target) if target is None else get(found, target, cls)


def class_attribute(cls: Any, name: str) -> Any:
    """What `type.__getattribute__` finds, or MISSING."""
    inherited = kernel.class_lookup(kernel.type_of(cls), name)
    found = kernel.class_lookup(cls, name)
    if inherited is not kernel.MISSING:
        kind = kernel.type_of(inherited)
        if found is kernel.MISSING or (
            is_data_descriptor(kind) and kernel.class_lookup(kind, "__get__") is not kernel.MISSING
        ):
            return bind_descriptor(inherited, cls)
    if found is kernel.MISSING:
        return found
    get = kernel.class_lookup(kernel.type_of(found), "__get__")
    return found if get is kernel.MISSING else get(found, None, cls)


def find_attribute(target: Any, name: str) -> Any:
    """`target.name`, or MISSING where there plainly is none, which spares callers with a default an exception."""
    cls = kernel.type_of(target)
    getter = kernel.class_lookup(cls, "__getattribute__")
    fallback = kernel.class_lookup(cls, "__getattr__")
    try:
        if getter is OBJECT_GETATTRIBUTE:
            value = instance_attribute(target, name)
        elif getter is TYPE_GETATTRIBUTE:
            value = class_attribute(target, name)
        else:
            return call_found(getter, target, name)
        if value is not kernel.MISSING or fallback is kernel.MISSING:
            return value
    except AttributeError:
        if fallback is kernel.MISSING:
            raise
    return call_found(fallback, target, name)


def get_attribute(target: Any, name: str) -> Any:
    try:
        value = find_attribute(target, name)
    except AttributeError as error:
        if error.name is None and error.obj is None:
            error.name = name
            error.obj = target
        raise
    if value is kernel.MISSING:
        raise no_attribute(target, name)
    return value


def store_through_descriptor(target: Any, found: Any, value: Any) -> bool:
    """Let what was found on the target's class take a store, or a deletion if the value is MISSING."""
    kind = kernel.type_of(found)
    if value is kernel.MISSING:
        method = kernel.class_lookup(kind, "__delete__")
        if method is not kernel.MISSING:
            call_found(method, found, target)
            return True
    else:
        method = kernel.class_lookup(kind, "__set__")
        if method is not kernel.MISSING:
            if kernel.type_of(method) is Function:
                method(found, target, value)
            else:
                bind_descriptor(method, found)(target, value)
            return True
    if is_data_descriptor(kind):
        raise AttributeError("__delete__" if value is kernel.MISSING else "__set__")
    return False


def store_instance_attribute(target: Any, name: str, value: Any) -> None:
    """`object.__setattr__`, or `object.__delattr__` if the value is MISSING."""
    cls = kernel.type_of(target)
    found = kernel.class_lookup(cls, name)
    if found is not kernel.MISSING and store_through_descriptor(target, found, value):
        return
    if kernel.own_store(target, name, value):
        return
    if found is not kernel.MISSING and not kernel.class_is_open(cls):
        raise AttributeError(f"'{type_name(target)}' object attribute '{name}' is read-only")
    raise AttributeError(f"'{type_name(target)}' object has no attribute '{name}'")


def store_class_attribute(cls: Any, name: str, value: Any) -> None:
    """`type.__setattr__`, or `type.__delattr__` if the value is MISSING."""
    if kernel.class_is_core(cls):
        raise TypeError(f"cannot set {name!r} attribute of immutable type '{kernel.class_name(cls)}'")
    found = kernel.class_lookup(kernel.type_of(cls), name)
    if found is not kernel.MISSING and store_through_descriptor(cls, found, value):
        return
    if value is kernel.MISSING and kernel.class_own(cls, name) is kernel.MISSING:
        raise no_attribute(cls, name)
    kernel.class_store(cls, name, value)


def set_attribute(target: Any, name: str, value: Any) -> None:
    setter = kernel.class_lookup(kernel.type_of(target), "__setattr__")
    if setter is OBJECT_SETATTR:
        store_instance_attribute(target, name, value)
    elif kernel.type_of(setter) is Function:
        setter(target, name, value)
    else:
        bind_descriptor(setter, target)(name, value)


def delete_attribute(target: Any, name: str) -> None:
    lookup_special(target, "__delattr__")(name)


@kernel.builtin("getattr")
def builtin_getattr(target: Any, name: Any, default: Any = kernel.MISSING, /) -> Any:
    """Return an object's attribute by name, or the default if one is given and there is no such attribute."""
    name = attribute_name(name)
    if default is kernel.MISSING:
        return get_attribute(target, name)
    try:
        value = find_attribute(target, name)
    except AttributeError:
        return default
    return default if value is kernel.MISSING else value


@kernel.builtin("hasattr")
def builtin_hasattr(target: Any, name: Any, /) -> bool:
    """Return whether getting an attribute succeeds."""
    name = attribute_name(name)
    try:
        return find_attribute(target, name) is not kernel.MISSING
    except AttributeError:
        return False


@kernel.builtin("setattr")
def builtin_setattr(target: Any, name: Any, value: Any, /) -> None:
    """Set an object's attribute by name."""
    set_attribute(target, attribute_name(name), value)


@kernel.builtin("delattr")
def builtin_delattr(target: Any, name: Any, /) -> None:
    """Delete an object's attribute by name."""
    delete_attribute(target, attribute_name(name))


@kernel.builtin("vars")
def builtin_vars(target: Any = kernel.MISSING, /) -> Any:
    """Return an object's `__dict__`, or the local variables."""
    if target is kernel.MISSING:
        return locals()
    namespace = getattr(target, "__dict__", None)
    if namespace is None:
        raise TypeError("vars() argument must have __dict__ attribute")
    return namespace


@kernel.builtin("dir")
def builtin_dir(target: Any = kernel.MISSING, /) -> list[str]:
    """Return the sorted names of an object's attributes, or of the local variables."""
    if target is kernel.MISSING:
        return sorted(locals())
    return sorted(lookup_special(target, "__dir__")())
