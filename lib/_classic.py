"""Python 2's built-ins, statements and classes. Code compiled with `--classic` imports the names in `__all__`."""

from __future__ import annotations

import builtins
import sys
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.class_creation import most_derived_metaclass

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "StandardError",
    "_classic_attribute",
    "_classic_exception",
    "_classic_print",
    "apply",
    "basestring",
    "cmp",
    "filter",
    "long",
    "map",
    "range",
    "raw_input",
    "reduce",
    "sorted",
    "unichr",
    "unicode",
    "xrange",
    "zip",
]

# Built-ins

StandardError = Exception
basestring = unicode = str
long = int
raw_input = input
unichr = chr
xrange = builtins.range


def range(*bounds: int) -> list[int]:
    return list(xrange(*bounds))


def zip(*iterables: Any) -> list[Any]:
    return list(builtins.zip(*iterables, strict=False))


def map(function: Any, first: Any, /, *others: Any) -> list[Any]:
    if not others:
        return list(first) if function is None else [function(item) for item in first]
    from itertools import zip_longest

    return [row if function is None else function(*row) for row in zip_longest(first, *others)]


def filter(function: Any, items: Any, /) -> Any:
    kept = list(builtins.filter(function, items))
    if isinstance(items, str):
        return "".join(kept)
    return tuple(kept) if isinstance(items, tuple) else kept


def reduce(*args: Any) -> Any:
    import functools

    return functools.reduce(*args)


def apply(function: Any, args: Any = (), keywords: Any = None, /) -> Any:
    return function(*args, **(keywords or {}))


def cmp(left: Any, right: Any, /) -> int:
    if left == right:
        return 0
    return -1 if left < right else 1


def sort_key(compare: Any, key: Any) -> Any:
    if compare is None:
        return key
    from functools import cmp_to_key

    return cmp_to_key(compare if key is None else lambda left, right: compare(key(left), key(right)))


def sorted(iterable: Any, cmp: Any = None, key: Any = None, reverse: bool = False) -> list[Any]:
    return builtins.sorted(iterable, key=sort_key(cmp, key), reverse=reverse)


# Methods of built-in types


def dict_method(target: Any, name: str) -> Any:
    if name == "has_key":
        return target.__contains__
    if name.startswith("iter"):
        return lambda: iter(getattr(target, name.removeprefix("iter"))())
    method = getattr(target, name)
    is_inherited = getattr(type(target), name) is getattr(dict, name, None)
    return (lambda: list(method())) if is_inherited else method


def _classic_attribute(target: Any, name: str) -> Any:
    """`target.name`, for the names whose meaning on built-in types has changed."""
    if name == "next":
        return target.__next__ if hasattr(target, "__next__") and not hasattr(target, name) else target.next
    if name == "sort":
        if not isinstance(target, list) or type(target).sort is not list.sort:
            return target.sort
        return lambda cmp=None, key=None, reverse=False: target.sort(key=sort_key(cmp, key), reverse=reverse)
    if isinstance(target, dict) and (hasattr(dict, name) or not hasattr(target, name)):
        return dict_method(target, name)
    return getattr(target, name)


# Statements

# The files, by identity, whose last `print` ended with a comma and so owes a space.
files_owed_space: dict[int, Any] = {}


def printed_text(value: Any) -> str:
    if type(value) is not float:
        return str(value)
    text = f"{value:.12g}"
    return f"{text}.0" if text.lstrip("-").isdigit() else text


def _classic_print(file: Any, newline: bool, *values: Any) -> None:
    if file is None:
        file = sys.stdout
    for value in values:
        if files_owed_space.pop(id(file), None) is not None:
            file.write(" ")
        text = printed_text(value)
        file.write(text)
        if not text.endswith(("\n", "\t", "\r")):
            files_owed_space[id(file)] = file
    if newline:
        files_owed_space.pop(id(file), None)
        file.write("\n")


def _classic_exception(cls: Any, value: Any) -> Any:
    """What `raise cls, value` raises."""
    if not isinstance(cls, type):
        if value is not None:
            raise TypeError("instance exception may not have a separate value")
        return cls
    if isinstance(value, cls):
        return value
    if value is None:
        return cls()
    return cls(*value) if isinstance(value, tuple) else cls(value)


def import_sibling_first(name: str, level: int, scope: Any, names: tuple[str, ...] | None) -> Any:
    package = scope.get("__package__") if isinstance(scope, dict) else getattr(scope, "__package__", None)
    if package:
        sibling = f"{package}.{name.partition('.')[0]}"
        try:
            module = kernel.import_module(f"{package}.{name}", 0, scope, names or ())
        except ModuleNotFoundError as error:
            if error.name != sibling:
                raise
        else:
            return sys.modules[sibling] if names is None else module
    return kernel.import_module(name, level, scope, names)


# Classes

RENAMED_METHODS = {
    "next": "__next__",
    "__nonzero__": "__bool__",
    "__div__": "__truediv__",
    "__rdiv__": "__rtruediv__",
}
# The signs of `__cmp__` for which each comparison holds.
COMPARISON_SIGNS = {"__lt__": (-1,), "__le__": (-1, 0), "__eq__": (0,), "__ge__": (0, 1), "__gt__": (1,)}

# The classes, by identity, that do not derive from `object` as Python 2 sees it.
old_style_classes: dict[int, type] = {}


def comparison_from_cmp(signs: tuple[int, ...]) -> Callable[[Any, Any], Any]:
    def compare(self: Any, other: Any) -> Any:
        outcome = self.__cmp__(other)
        return outcome if outcome is NotImplemented else cmp(outcome, 0) in signs

    return compare


def add_modern_methods(namespace: dict[str, Any]) -> None:
    for old, new in RENAMED_METHODS.items():
        if callable(namespace.get(old)):
            namespace.setdefault(new, namespace[old])
    if "__cmp__" in namespace:
        for name, signs in COMPARISON_SIGNS.items():
            namespace.setdefault(name, comparison_from_cmp(signs))


def make_classic_class(name: str, bases: tuple[type, ...], namespace: dict[str, Any]) -> Any:
    add_modern_methods(namespace)
    if "__metaclass__" in namespace:
        return namespace["__metaclass__"](name, bases, namespace)
    if not all(id(base) in old_style_classes for base in bases):
        return most_derived_metaclass(type, bases)(name, bases, namespace)
    # The order of the bases may be one that `type` would refuse, so the others are added afterwards.
    cls = type(name, bases[:1], namespace)
    if len(bases) > 1:
        depth_first = dict.fromkeys(ancestor for base in bases for ancestor in base.__mro__[:-1])
        kernel.class_rebase(cls, bases, (*depth_first, object))
    old_style_classes[id(cls)] = cls
    return cls
