"""Calls that the kernel cannot make alone: callable objects, starred arguments, and arguments that do not fit."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import has_special, lookup_special, type_name

if TYPE_CHECKING:
    from typing import Any, NoReturn


def call_object(target: Any, args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    method = lookup_special(target, "__call__")
    if method is kernel.MISSING:
        raise TypeError(f"'{type_name(target)}' object is not callable")
    return method(*args, **keywords)


def call_initialiser(instance: Any, args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return lookup_special(instance, "__init__")(*args, **keywords)


def reject_call(function: Any, args: tuple[Any, ...], keywords: dict[str, Any]) -> NoReturn:
    from _call_errors import describe_mismatch

    raise TypeError(describe_mismatch(function, len(args), list(keywords or ())))


def reject_init_result(result: Any) -> NoReturn:
    raise TypeError(f"__init__() should return None, not '{type_name(result)}'")


def callable_description(function: Any) -> str:
    name = getattr(function, "__qualname__", None)
    if name is None:
        return str(function)
    module = getattr(function, "__module__", None)
    return f"{name}()" if module is None or module == "builtins" else f"{module}.{name}()"


def extend_arguments(function: Any, args: list[Any], iterable: Any) -> None:
    cls = kernel.type_of(iterable)
    if not (cls is tuple or cls is list or has_special(iterable, "__iter__") or has_special(iterable, "__getitem__")):
        subject = "Value" if args else f"{callable_description(function)} argument"
        raise TypeError(f"{subject} after * must be an iterable, not {type_name(iterable)}")
    args.extend(iterable)


def merge_keywords(function: Any, keywords: dict[str, Any], mapping: Any) -> None:
    if kernel.type_of(mapping) is dict:
        if not mapping:
            return
        names = mapping
    elif hasattr(mapping, "keys"):
        names = list(mapping.keys())
    else:
        raise TypeError(
            f"{callable_description(function)} argument after ** must be a mapping, not {type_name(mapping)}"
        )
    for name in names:
        if not kernel.is_instance(name, str):
            raise TypeError("keywords must be strings")
        if name in keywords:
            raise TypeError(f"{callable_description(function)} got multiple values for keyword argument '{name}'")
        keywords[kernel.unwrap(name)] = mapping[name]
