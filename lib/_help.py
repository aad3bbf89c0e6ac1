"""The text that `help` prints."""

from __future__ import annotations

import inspect
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import GetSetDescriptor
from _core.objects.modules import Module

if TYPE_CHECKING:
    from typing import Any

INTRODUCTION = "Call help(object) to read about a function, class or module. At the prompt, :help lists the commands."
METHODS, CLASS_METHODS, STATIC_METHODS, PROPERTIES, DESCRIPTORS, DATA = SECTIONS = (
    "Methods",
    "Class methods",
    "Static methods",
    "Readonly properties",
    "Data descriptors",
    "Data and other attributes",
)
UNLISTED = ("__doc__", "__module__", "__qualname__", "__slots__")
STANDARD_DESCRIPTORS = {
    "__dict__": "dictionary for instance variables",
    "__weakref__": "list of weak references to the object",
}


def _signature(subject: Any) -> str:
    try:
        return str(inspect.signature(subject))
    except ValueError:
        return "(...)"


def _documentation(subject: Any) -> list[str]:
    return (inspect.getdoc(subject) or "").splitlines()


def _entry(heading: str, doc: list[str]) -> list[str]:
    return [heading, *[f"    {line}" for line in doc]]


def _section_of(member: Any) -> str:
    if isinstance(member, (classmethod, staticmethod)):
        return CLASS_METHODS if isinstance(member, classmethod) else STATIC_METHODS
    if isinstance(member, property) and member.fset is None:
        return PROPERTIES
    return METHODS if inspect.isroutine(member) else DESCRIPTORS if inspect.isdatadescriptor(member) else DATA


def _member_entry(cls: type, name: str, member: Any, section: str) -> list[str]:
    if section == DATA:
        return [f"{name} = {member!r}"]
    if section in (PROPERTIES, DESCRIPTORS):
        is_standard = isinstance(member, GetSetDescriptor) and name in STANDARD_DESCRIPTORS
        return _entry(name, [STANDARD_DESCRIPTORS[name]] if is_standard else _documentation(member))
    routine = getattr(cls, name)
    origin = f" from {_full_name(type(cls), cls)}" if section == CLASS_METHODS else ""
    return _entry(name + _signature(routine) + origin, _documentation(routine))


def _full_name(cls: type, context: type) -> str:
    return cls.__name__ if cls.__module__ == context.__module__ else f"{cls.__module__}.{cls.__name__}"


def _member_sections(cls: type) -> list[list[str]]:
    sections: list[list[str]] = []
    seen: set[str] = set(UNLISTED)
    for owner in cls.__mro__[:-1] or [cls]:
        names = [name for name in sorted(vars(owner)) if name not in seen and (name[0] != "_" or name.endswith("__"))]
        seen.update(names)
        place = "defined here" if owner is cls else f"inherited from {_full_name(owner, cls)}"
        for section in SECTIONS:
            members = [(name, vars(owner)[name]) for name in names if _section_of(vars(owner)[name]) == section]
            lines = [line for name, member in members for line in [*_member_entry(cls, name, member, section), ""]]
            if lines:
                sections.append([f"{section} {place}:", "", *lines])
    return sections


def _class_entry(cls: type) -> list[str]:
    signature = _signature(cls)
    body = [] if signature in ("()", "(...)") else [cls.__name__ + signature, ""]
    body += [*inspect.cleandoc(cls.__doc__).splitlines(), ""] if isinstance(cls.__doc__, str) else []
    if len(cls.__mro__) > 2:
        body += [*_entry("Method resolution order:", [_full_name(each, cls) for each in cls.__mro__]), ""]
    for index, section in enumerate(_member_sections(cls)):
        body += ["-" * 70, *section] if index else section
    bases = ", ".join([_full_name(base, cls) for base in cls.__bases__])
    return [
        f"class {cls.__name__}({bases})" if bases else f"class {cls.__name__}",
        *[f" |  {line}" for line in body[:-1]],
    ]


def _module_entry(module: Any) -> list[str]:
    lines = _documentation(module)
    for name, member in sorted(vars(module).items()):
        if name[0] != "_" and (inspect.isroutine(member) or isinstance(member, type)):
            lines += ["", *_entry(name + _signature(member), _documentation(member))]
    return lines


def describe(subject: Any) -> str:
    if isinstance(subject, Module):
        title, lines = f"module {vars(subject).get('__name__')}", _module_entry(subject)
    elif inspect.isroutine(subject):
        kind = (
            "method"
            if inspect.ismethod(subject)
            else "function"
            if inspect.isfunction(subject)
            else "built-in function"
        )
        title = f"{kind} {subject.__name__} in module {subject.__module__}"
        owner = kernel.type_of(subject.__self__) if inspect.ismethod(subject) else None
        origin = "" if owner is None else f" method of {owner.__module__}.{owner.__name__} instance"
        lines = _entry(subject.__name__ + _signature(subject) + origin, _documentation(subject))
    else:
        cls = subject if isinstance(subject, type) else type(subject)
        title = f"class {cls.__name__} in module {cls.__module__}" if cls is subject else f"{cls.__name__} object"
        lines = _class_entry(cls)
    return "\n".join([f"Help on {title}:", "", *lines, ""])
