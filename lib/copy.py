"""Shallow and deep copies, through an object's own copying methods or else its `__reduce_ex__`."""

from __future__ import annotations

from types import BuiltinFunctionType, FunctionType, MethodType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["Error", "copy", "deepcopy"]


class Error(Exception):
    """An object that cannot be copied."""


error = Error

_ABSENT: Any = object()
_PROTOCOL = 4
_ATOMIC = frozenset((
    type(None), type(...), type(NotImplemented), bool, int, float, complex, str, bytes, range, property, type,
    FunctionType, BuiltinFunctionType,
))  # fmt: skip


def _unchanged(value: Any) -> Any:
    return value


def _apply_state(clone: Any, state: Any) -> None:
    if hasattr(clone, "__setstate__"):
        clone.__setstate__(state)
        return
    attributes, slots = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
    if attributes:
        clone.__dict__.update(attributes)
    if slots:
        for name, value in slots.items():
            setattr(clone, name, value)


def _rebuild(original: Any, convert: Callable[[Any], Any], memo: dict[int, Any]) -> Any:
    """Follows an object's recipe for making another like it, passing each ingredient through `convert`."""
    recipe = original.__reduce_ex__(_PROTOCOL)
    if isinstance(recipe, str):
        return original
    make, arguments, state, items, pairs = recipe + (None,) * (5 - len(recipe))
    clone = memo[id(original)] = make(*[convert(argument) for argument in arguments])
    if state is not None:
        _apply_state(clone, convert(state))
    for item in items or ():
        clone.append(convert(item))
    for key, value in pairs or ():
        clone[convert(key)] = convert(value)
    return clone


def copy(x: Any) -> Any:
    """Returns a new object that shares its parts with `x`."""
    cls = type(x)
    if cls is list or cls is dict or cls is set or cls is bytearray:
        return x.copy()
    if cls in _ATOMIC or cls is tuple or cls is frozenset or cls is slice or isinstance(x, type):
        return x
    copier = getattr(cls, "__copy__", None)
    return _rebuild(x, _unchanged, {}) if copier is None else copier(x)


def deepcopy(x: Any, memo: dict[int, Any] | None = None) -> Any:
    """Returns a copy that shares nothing mutable with `x`. `memo` maps the ids of copied objects to their copies."""
    cls = type(x)
    if cls is int or cls is str or cls in _ATOMIC:
        return x
    if memo is None:
        memo = {}
    clone = memo.get(id(x), _ABSENT)
    if clone is not _ABSENT:
        return clone
    if cls is list:
        clone = memo[id(x)] = []
        for item in x:
            clone.append(deepcopy(item, memo))
    elif cls is dict:
        clone = memo[id(x)] = {}
        for key, value in x.items():
            clone[deepcopy(key, memo)] = deepcopy(value, memo)
    else:
        clone = _copy_tuple(x, memo) if cls is tuple else _copy_object(x, memo)
        if clone is x:
            return x
        memo[id(x)] = clone
    # An id stays meaningful only while its object lives.
    memo.setdefault(id(memo), []).append(x)
    return clone


def _copy_tuple(original: tuple[Any, ...], memo: dict[int, Any]) -> Any:
    items = [deepcopy(item, memo) for item in original]
    if id(original) in memo:  # It lies on a cycle, and was copied on the way round.
        return memo[id(original)]
    for index, item in enumerate(items):
        if item is not original[index]:
            return tuple(items)
    return original


def _copy_object(original: Any, memo: dict[int, Any]) -> Any:
    if isinstance(original, type):
        return original
    if type(original) is MethodType:
        return MethodType(original.__func__, deepcopy(original.__self__, memo))
    if type(original) is set:
        return {deepcopy(item, memo) for item in original}
    copier = getattr(original, "__deepcopy__", None)
    return _rebuild(original, lambda part: deepcopy(part, memo), memo) if copier is None else copier(memo)
