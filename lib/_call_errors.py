"""The messages for arguments that do not fit a function, worded as for Python functions or as for built-ins."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.functions import is_core_function, is_slot_name

if TYPE_CHECKING:
    from typing import Any


class Parameters:
    """What a function accepts."""

    def __init__(self, function: Any) -> None:
        info = kernel.function_info(function)
        self.is_library: bool = info[6]
        self.positional_only: int = info[7]
        self.has_varargs: bool = info[10]
        self.has_varkeywords: bool = info[11]
        self.positional: tuple[str, ...] = info[12][: info[8]]
        self.keyword_only: tuple[str, ...] = info[12][info[8] : info[8] + info[9]]
        defaults, keyword_defaults = kernel.function_defaults(function)
        self.required = max(0, len(self.positional) - len(defaults or ()))
        self.required_keywords = [name for name in self.keyword_only if name not in (keyword_defaults or ())]

    def drop_receiver(self) -> None:
        self.positional = self.positional[1:]
        self.positional_only = max(0, self.positional_only - 1)
        self.required -= 1

    def takes_by_name(self, name: str) -> bool:
        return name in self.positional[self.positional_only :] or name in self.keyword_only

    def takes_keywords(self) -> bool:
        return self.has_varkeywords or bool(self.keyword_only) or len(self.positional) > self.positional_only

    def is_given_twice(self, name: str, count: int) -> bool:
        return name in self.positional[self.positional_only : count]

    def missing(self, count: int, keywords: list[str]) -> list[str]:
        wanted = self.positional[count : self.required]
        return [name for name in wanted if name not in keywords or not self.takes_by_name(name)]


def describe_mismatch(function: Any, count: int, keywords: list[str]) -> str:
    """Why this many positional arguments and these keywords do not fit."""
    parameters = Parameters(function)
    name = function.__qualname__
    is_marked_builtin = parameters.is_library and parameters.positional_only > 0 and not parameters.has_varkeywords
    if "<" not in name and (is_core_function(function) or is_marked_builtin):
        return describe_for_builtin(function, parameters, count, keywords)
    return f"{name}() {describe_for_python(parameters, count, keywords)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def describe_for_python(parameters: Parameters, count: int, keywords: list[str]) -> str:
    for keyword in keywords:
        if parameters.is_given_twice(keyword, count):
            return f"got multiple values for argument '{keyword}'"
        if not parameters.takes_by_name(keyword) and not parameters.has_varkeywords:
            misplaced = [name for name in parameters.positional[: parameters.positional_only] if name in keywords]
            if misplaced:
                return f"got some positional-only arguments passed as keyword arguments: '{', '.join(misplaced)}'"
            return f"got an unexpected keyword argument '{keyword}'"
    if count > len(parameters.positional) and not parameters.has_varargs:
        return describe_surplus(parameters, count, len([name for name in keywords if name in parameters.keyword_only]))
    missing = parameters.missing(count, keywords)
    if missing:
        return describe_missing(missing, "positional")
    return describe_missing([name for name in parameters.required_keywords if name not in keywords], "keyword-only")


def describe_surplus(parameters: Parameters, count: int, keyword_count: int) -> str:
    most = len(parameters.positional)
    if parameters.required < most:
        takes = f"from {parameters.required} to {most} positional arguments"
    else:
        takes = counted(most, "positional argument")
    if keyword_count:
        given = f"{counted(count, 'positional argument')} (and {counted(keyword_count, 'keyword-only argument')}) were"
    else:
        given = "1 was" if count == 1 else f"{count} were"
    return f"takes {takes} but {given} given"


def describe_missing(names: list[str], kind: str) -> str:
    quoted = [repr(name) for name in names]
    listed = " and ".join(quoted) if len(quoted) < 3 else f"{', '.join(quoted[:-1])}, and {quoted[-1]}"
    return f"missing {counted(len(names), f'required {kind} argument')}: {listed}"


def describe_for_builtin(function: Any, parameters: Parameters, count: int, keywords: list[str]) -> str:
    owner, _, name = function.__qualname__.rpartition(".")
    full_name = function.__qualname__
    if not owner and function.__module__ != "builtins":
        full_name = f"{function.__module__}.{name}"
    if owner and parameters.positional[:1] in (("self",), ("cls",)):
        if count == 0:
            if name == "__new__":
                return f"{full_name}(): not enough arguments"
            if is_slot_name(name):
                return f"descriptor '{name}' of '{owner}' object needs an argument"
            return f"unbound method {full_name}() needs an argument"
        parameters.drop_receiver()
        count -= 1
    is_constructor = name in ("__new__", "__init__")
    if is_constructor:
        name = full_name = owner
    if parameters.takes_keywords():
        return describe_with_keywords(name, parameters, count, keywords)
    if is_slot_name(name):
        return f"wrapper {name}() takes no keyword arguments" if keywords else describe_count(parameters, count)
    if keywords:
        return f"{full_name}() takes no keyword arguments"
    most = len(parameters.positional)
    if parameters.required == most and most < 2 and not parameters.has_varargs and not is_constructor:
        return f"{full_name}() takes {'exactly one argument' if most else 'no arguments'} ({count} given)"
    return f"{name} {describe_count(parameters, count)}"


def describe_count(parameters: Parameters, count: int) -> str:
    most = len(parameters.positional)
    if parameters.required == most and not parameters.has_varargs:
        return f"expected {counted(most, 'argument')}, got {count}"
    if count < parameters.required:
        return f"expected at least {counted(parameters.required, 'argument')}, got {count}"
    return f"expected at most {counted(most, 'argument')}, got {count}"


def describe_with_keywords(name: str, parameters: Parameters, count: int, keywords: list[str]) -> str:
    most = len(parameters.positional)
    if not parameters.has_varargs:
        total = most + len(parameters.keyword_only)
        if count + len(keywords) > total and not parameters.has_varkeywords:
            noun = "argument" if count else "keyword argument"
            return f"{name}() takes at most {counted(total, noun)} ({count + len(keywords)} given)"
        if count > most:
            return describe_positional_surplus(name, parameters, count)
    absent = parameters.missing(count, keywords)
    if absent:
        missing = absent[0]
        if most == parameters.positional_only:
            return f"{name} {describe_count(parameters, count)}"
        if not parameters.takes_by_name(missing):
            least = min(parameters.required, parameters.positional_only)
            return f"{name}() takes at least {counted(least, 'positional argument')} ({count} given)"
        return f"{name}() missing required argument '{missing}' (pos {parameters.positional.index(missing) + 1})"
    for keyword in keywords:
        if parameters.is_given_twice(keyword, count):
            position = parameters.positional.index(keyword) + 1
            return f"argument for {name}() given by name ('{keyword}') and position ({position})"
        if not parameters.takes_by_name(keyword) and not parameters.has_varkeywords:
            return f"'{keyword}' is an invalid keyword argument for {name}()"
    return f"{name}() {describe_for_python(parameters, count, keywords)}"


def describe_positional_surplus(name: str, parameters: Parameters, count: int) -> str:
    most = len(parameters.positional)
    if most == 0:
        return f"{name}() takes no positional arguments"
    if most == parameters.positional_only:
        return f"{name} {describe_count(parameters, count)}"
    bound = "exactly" if parameters.required == most else "at most"
    return f"{name}() takes {bound} {counted(most, 'positional argument')} ({count} given)"
