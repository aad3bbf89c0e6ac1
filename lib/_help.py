"""The text that `help` prints."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.functions import Function
from _core.objects.modules import Module

if TYPE_CHECKING:
    from typing import Any

INTRODUCTION = "Call help(object) to read about a function, class or module. At the prompt, :help lists the commands."


def _parameters(function: Any) -> str:
    info = kernel.function_info(function)
    positional_only, positional, keyword_only, has_varargs, has_varkeywords, names = info[7:13]
    defaults, keyword_defaults = kernel.function_defaults(function)
    values = dict(zip(reversed(names[:positional]), reversed(defaults or ()))) | (keyword_defaults or {})
    named = positional + keyword_only
    shown = list(names[:named])
    for index, name in enumerate(shown):
        if name in values:
            shown[index] += "=..." if values[name] is kernel.MISSING else f"={values[name]!r}"
    if has_varargs or keyword_only:
        shown.insert(positional, f"*{names[named] if has_varargs else ''}")
    if has_varkeywords:
        shown.append(f"**{names[named + has_varargs]}")
    if positional_only:
        shown.insert(positional_only, "/")
    return ", ".join(shown)


def _documentation(subject: Any) -> list[str]:
    doc = getattr(subject, "__doc__", None)
    if not isinstance(doc, str) or not doc.strip():
        return []
    first, *rest = doc.strip().expandtabs().split("\n")
    margin = min([len(line) - len(line.lstrip()) for line in rest if line.strip()], default=0)
    return [first, *[line[margin:] for line in rest]]


def _function_of(subject: Any) -> Any:
    function = getattr(subject, "__func__", subject)
    return function if type(function) is Function or type(function) is type(len) else None


def _entry(name: str, subject: Any) -> list[str]:
    function = _function_of(subject)
    heading = name if function is None else f"{name}({_parameters(function)})"
    return [heading, *[f"    {line}" for line in _documentation(subject)]]


def _members(owner: Any) -> list[str]:
    lines: list[str] = []
    for name, member in sorted(vars(owner).items()):
        is_described = _function_of(member) is not None or isinstance(member, (type, property))
        if is_described and (name == "__init__" or not name.startswith("_")):
            lines += ["", *_entry(name, member)]
    return lines


def describe(subject: Any) -> str:
    function = _function_of(subject)
    if function is not None:
        kind = "function" if type(function) is Function else "built-in function"
        title = f"{kind} {function.__name__} in module {function.__module__}"
        lines = _entry(function.__name__, function)
    elif isinstance(subject, Module):
        title = f"module {vars(subject).get('__name__')}"
        lines = _documentation(subject) + _members(subject)
    else:
        cls = subject if isinstance(subject, type) else type(subject)
        title = f"class {cls.__name__} in module {cls.__module__}"
        lines = [f"class {cls.__name__}({', '.join([base.__name__ for base in cls.__bases__])})"]
        lines += [f" |  {line}".rstrip() for line in _documentation(cls) + _members(cls)]
    return "\n".join([f"Help on {title}:", "", *lines, ""])
