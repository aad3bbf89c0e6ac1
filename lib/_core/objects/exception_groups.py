"""Exception groups, and the `except*` clauses that take them apart."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.base_exception import ERROR_ARGUMENTS
from _core.objects.descriptors import accessor
from _core.objects.protocols import generic_alias, has_special, type_name
from _core.objects.statements import exception_matches, is_exception_class

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def checked_group_members(exceptions: Any) -> tuple[Any, ...]:
    if not has_special(exceptions, "__getitem__") or kernel.is_instance(exceptions, dict):
        raise TypeError("second argument (exceptions) must be a sequence")
    members = tuple(exceptions)
    if not members:
        raise ValueError("second argument (exceptions) must be a non-empty sequence")
    for position, member in enumerate(members):
        if not kernel.is_instance(member, BaseException):
            raise ValueError(f"Item {position} of second argument (exceptions) is not an exception")
    return members


def group_class_for(cls: Any, members: tuple[Any, ...]) -> Any:
    if all(kernel.is_instance(member, Exception) for member in members):
        return ExceptionGroup if cls is BaseExceptionGroup else cls
    if cls is ExceptionGroup:
        raise TypeError("Cannot nest BaseExceptions in an ExceptionGroup")
    if kernel.is_subclass(cls, Exception):
        raise TypeError(f"Cannot nest BaseExceptions in '{kernel.class_name(cls)}'")
    return cls


@kernel.builtin("BaseExceptionGroup")
class BaseExceptionGroup(BaseException):
    """Several exceptions raised together."""

    __slots__ = ("_message", "_exceptions")
    message = accessor(lambda group: group._message)
    exceptions = accessor(lambda group: group._exceptions)

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        if len(args) != 2:
            raise TypeError(f"BaseExceptionGroup.__new__() takes exactly 2 arguments ({len(args)} given)")
        if not kernel.is_instance(args[0], str):
            raise TypeError(f"BaseExceptionGroup.__new__() argument 1 must be str, not {type_name(args[0])}")
        members = checked_group_members(args[1])
        group = kernel.make_object(group_class_for(cls, members))
        kernel.member_store(ERROR_ARGUMENTS, group, args)
        group._message = args[0]
        group._exceptions = members
        return group

    def __class_getitem__(cls, item: Any, /) -> Any:
        return generic_alias(cls, item)

    def __str__(self) -> str:
        count = len(self.exceptions)
        return f"{self.message} ({count} sub-exception{'s' if count > 1 else ''})"

    def derive(self, exceptions: Any, /) -> Any:
        return BaseExceptionGroup(self.message, exceptions)

    def split(self, condition: Any, /) -> tuple[Any, Any]:
        return split_group(self, group_predicate(condition), True)

    def subgroup(self, condition: Any, /) -> Any:
        return split_group(self, group_predicate(condition), False)[0]


@kernel.builtin("ExceptionGroup")
class ExceptionGroup(BaseExceptionGroup, Exception):
    """Several exceptions raised together, none of which asks the program to exit."""


def group_predicate(condition: Any) -> Callable[[Any], Any]:
    if callable(condition) and not kernel.is_instance(condition, type):
        return condition
    classes: Any = condition if kernel.type_of(condition) is tuple else (condition,)
    if not all(is_exception_class(cls) for cls in classes):
        raise TypeError("expected a function, exception type or tuple of exception types")
    return lambda error: exception_matches(error, classes)


def split_group(error: Any, predicate: Callable[[Any], Any], wants_rest: bool) -> tuple[Any, Any]:
    """The part of an exception that satisfies the predicate and the part that does not, each None if empty."""
    if predicate(error):
        return error, None
    if not kernel.is_instance(error, BaseExceptionGroup):
        return None, error
    parts = [split_group(member, predicate, wants_rest) for member in error.exceptions]
    matching = derive_group(error, [part[0] for part in parts if part[0] is not None])
    return matching, derive_group(error, [part[1] for part in parts if part[1] is not None]) if wants_rest else None


def derive_group(original: Any, members: list[Any]) -> Any:
    if not members:
        return None
    group = original.derive(members)
    if not kernel.is_instance(group, BaseExceptionGroup):
        raise TypeError("derive must return an instance of BaseExceptionGroup")
    group.__traceback__ = original.__traceback__
    group.__context__ = original.__context__
    group.__cause__ = original.__cause__
    if hasattr(original, "__notes__"):
        group.__notes__ = list(original.__notes__)
    return group


def split_for_handler(error: Any, expected: Any) -> tuple[Any, Any]:
    for cls in expected if kernel.is_instance(expected, tuple) else (expected,):
        if is_exception_class(cls) and kernel.is_subclass(cls, BaseExceptionGroup):
            raise TypeError("catching ExceptionGroups with except* is not allowed. Use except instead.")
    if error is None:
        return None, None
    is_group = kernel.is_instance(error, BaseExceptionGroup)
    if exception_matches(error, expected):
        return error if is_group else BaseExceptionGroup("", (error,)), None
    if not is_group:
        return None, error
    matching, rest = error.split(expected)
    return matching, error if matching is None else rest


def group_leaves(error: Any) -> list[Any]:
    if not kernel.is_instance(error, BaseExceptionGroup):
        return [error]
    return [leaf for member in error.exceptions for leaf in group_leaves(member)]


def is_part_of_group(error: Any, original: Any) -> bool:
    """Whether a handler passed on a piece of the original unchanged, as opposed to raising anew."""
    return (
        error.__traceback__ is original.__traceback__
        and error.__cause__ is original.__cause__
        and error.__context__ is original.__context__
    )


def merge_after_handlers(original: Any, raised: list[Any]) -> Any:
    errors = [error for error in raised if error is not None]
    if not errors:
        return None
    if not kernel.is_instance(original, BaseExceptionGroup):
        return errors[0]
    results = [error for error in errors if not is_part_of_group(error, original)]
    kept = {id(leaf) for error in errors if is_part_of_group(error, original) for leaf in group_leaves(error)}
    if kept:
        results.append(split_group(original, lambda error: id(error) in kept, False)[0])
    return results[0] if len(results) == 1 else BaseExceptionGroup("", results)
