"""Data classes, and the functions that inspect, convert and copy their instances."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._decorator import dataclass
from ._fields import CLASS_VARIABLE, INIT_ONLY, KW_ONLY, MISSING, STORED, Field, InitVar, field
from ._methods import FrozenInstanceError

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__all__ = [
    "KW_ONLY", "MISSING", "Field", "FrozenInstanceError", "InitVar", "asdict", "astuple", "dataclass", "field",
    "fields", "is_dataclass", "make_dataclass", "replace",
]  # fmt: skip


def fields(class_or_instance: Any) -> tuple[Field, ...]:
    """Returns the fields that instances store."""
    declared = getattr(class_or_instance, "__dataclass_fields__", None)
    if declared is None:
        raise TypeError("must be called with a dataclass type or instance")
    return tuple([each for each in declared.values() if each._field_type == STORED])


def is_dataclass(obj: Any) -> bool:
    """Says whether something is a data class or an instance of one."""
    return hasattr(obj if isinstance(obj, type) else type(obj), "__dataclass_fields__")


def _require_instance(obj: Any, caller: str) -> None:
    if not hasattr(type(obj), "__dataclass_fields__"):
        raise TypeError(f"{caller}() should be called on dataclass instances")


def _convert(value: Any, assemble: Callable[[list[tuple[str, Any]]], Any]) -> Any:
    """Copies a value deeply, replacing each data class instance by what `assemble` makes of its (name, value) pairs."""
    cls: Any = type(value)
    if cls is int or cls is str or cls is float or value is None:
        return value
    if hasattr(cls, "__dataclass_fields__"):
        return assemble([(each.name, _convert(getattr(value, each.name), assemble)) for each in fields(value)])
    if isinstance(value, (list, tuple)):
        items = [_convert(item, assemble) for item in value]
        return cls(*items) if hasattr(cls, "_fields") else cls(items)
    if isinstance(value, dict):
        return cls([(_convert(key, assemble), _convert(item, assemble)) for key, item in value.items()])
    from copy import deepcopy

    return deepcopy(value)


def asdict(obj: Any, *, dict_factory: Callable[[list[tuple[str, Any]]], Any] = dict) -> Any:
    """Copies an instance into nested dicts."""
    _require_instance(obj, "asdict")
    return _convert(obj, dict_factory)


def astuple(obj: Any, *, tuple_factory: Callable[[list[Any]], Any] = tuple) -> Any:
    """Copies an instance into nested tuples."""
    _require_instance(obj, "astuple")
    return _convert(obj, lambda pairs: tuple_factory([value for _, value in pairs]))


def replace(obj: Any, /, **changes: Any) -> Any:
    """Makes an instance like `obj`, but for the given fields."""
    _require_instance(obj, "replace")
    for name, each in obj.__dataclass_fields__.items():
        if each._field_type == CLASS_VARIABLE:
            continue
        if name in changes and not each.init:
            raise ValueError(f"field {name} is declared with init=False, it cannot be specified with replace()")
        if name not in changes and each.init:
            if each._field_type == INIT_ONLY and each.default is MISSING:
                raise ValueError(f"InitVar {name!r} must be specified with replace()")
            changes[name] = getattr(obj, name)
    return obj.__class__(**changes)


def make_dataclass(
    cls_name: str,
    fields: Iterable[Any],
    *,
    bases: tuple[Any, ...] = (),
    namespace: dict[str, Any] | None = None,
    **options: bool,
) -> Any:
    """Makes a data class from names, (name, type) pairs or (name, type, field) triples."""
    from keyword import iskeyword
    from types import new_class

    annotations: dict[str, Any] = {}
    body = {"__module__": "types", **(namespace or {}), "__annotations__": annotations}
    for entry in fields:
        parts = (entry, "typing.Any") if isinstance(entry, str) else entry
        if len(parts) not in (2, 3):
            raise TypeError(f"Invalid field: {entry!r}")
        name = parts[0]
        if not isinstance(name, str) or not name.isidentifier():
            raise TypeError(f"Field names must be valid identifiers: {name!r}")
        if iskeyword(name):
            raise TypeError(f"Field names must not be keywords: {name!r}")
        if name in annotations:
            raise TypeError(f"Field name duplicated: {name!r}")
        annotations[name] = parts[1]
        if len(parts) == 3:
            body[name] = parts[2]
    return dataclass(new_class(cls_name, bases, {}, lambda scope: scope.update(body)), **options)
