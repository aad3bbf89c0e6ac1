"""What `raise`, `except`, `assert`, `with` and `type` statements call."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.base_exception import ERROR_CAUSE, ERROR_SUPPRESS_CONTEXT, ERROR_TRACEBACK
from _core.objects.protocols import lookup_special, type_name

if TYPE_CHECKING:
    from typing import Any


def is_exception_class(value: Any) -> bool:
    return kernel.is_instance(value, type) and kernel.is_subclass(value, BaseException)


def instantiate_exception(cls: Any) -> Any:
    error = cls()
    if not kernel.is_instance(error, BaseException):
        raise TypeError(
            f"calling {cls!r} should have returned an instance of BaseException, not {kernel.type_of(error)!r}"
        )
    return error


def prepare_raise(value: Any) -> Any:
    if kernel.is_instance(value, BaseException):
        return value
    if not is_exception_class(value):
        raise TypeError("exceptions must derive from BaseException")
    return instantiate_exception(value)


def prepare_raise_from(value: Any, cause: Any) -> Any:
    error = prepare_raise(value)
    if cause is not None and not kernel.is_instance(cause, BaseException):
        if not is_exception_class(cause):
            raise TypeError("exception causes must derive from BaseException")
        cause = instantiate_exception(cause)
    kernel.member_store(ERROR_CAUSE, error, cause)
    kernel.member_store(ERROR_SUPPRESS_CONTEXT, error, True)
    return error


def active_exception() -> Any:
    error = kernel.handled_exception()
    if error is None:
        raise RuntimeError("No active exception to reraise")
    return error


def make_assertion_error(args: tuple[Any, ...]) -> AssertionError:
    return AssertionError(*args)


def exception_matches(error: Any, expected: Any) -> bool:
    matches = False
    for cls in kernel.unwrap(expected) if kernel.is_instance(expected, tuple) else (expected,):
        if not is_exception_class(cls):
            raise TypeError("catching classes that do not inherit from BaseException is not allowed")
        matches = matches or kernel.is_instance(error, cls)
    return matches


def context_methods(manager: Any, is_async: bool) -> tuple[Any, Any]:
    enter = lookup_special(manager, "__aenter__" if is_async else "__enter__")
    leave = lookup_special(manager, "__aexit__" if is_async else "__exit__")
    if enter is not kernel.MISSING and leave is not kernel.MISSING:
        return enter, leave
    protocol = "asynchronous context manager" if is_async else "context manager"
    missed = "" if enter is kernel.MISSING else f" (missed {'__aexit__' if is_async else '__exit__'} method)"
    raise TypeError(f"'{type_name(manager)}' object does not support the {protocol} protocol{missed}")


def exit_with_error(method: Any, error: Any) -> Any:
    return method(kernel.type_of(error), error, kernel.member_get(ERROR_TRACEBACK, error))


def typing_module() -> Any:
    import typing

    return typing


def make_type_parameter(kind: int, name: str, bound: Any) -> Any:
    return typing_module()._make_type_parameter(kind, name, bound)


def make_generic_base(parameters: tuple[Any, ...]) -> Any:
    typing = typing_module()
    unpacked = [typing.Unpack[each] if isinstance(each, typing.TypeVarTuple) else each for each in parameters]
    return typing.Generic[tuple(unpacked)]


def make_type_alias(name: str, parameters: tuple[Any, ...], compute: Any) -> Any:
    return typing_module().TypeAliasType._lazy(name, parameters, compute)
