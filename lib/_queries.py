"""The prompt's functions for asking the whole-program analysis. The debugger answers, through the recorded host."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.modules import Module

if TYPE_CHECKING:
    from typing import Any


class Type:
    """A class that a value may have; or several, joined with `|`; or `unknown`."""

    def __init__(self, name: str, description: str) -> None:
        self.name = name
        self.description = description

    def __repr__(self) -> str:
        return f"Type({self.description})"

    def __eq__(self, other: object) -> bool:
        return self.description == other.description if isinstance(other, Type) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.description)


class Binding:
    """A place where a name (`AssName`) or an attribute (`AssAttr`) is bound, with the types bound there."""

    def __init__(self, kind: str, name: str, text: str, place: str, types: list[list[str]]) -> None:
        self.kind = kind
        self.name = name
        self.text = text
        self.place = place
        self.types = tuple(Type(*each) for each in types)

    def __repr__(self) -> str:
        return f"{self.kind}({self.text!r}, {self.place})"

    def __eq__(self, other: object) -> bool:
        return repr(self) == repr(other) if isinstance(other, Binding) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self))


def _ask(function: str, question: str, module: Any, path: Any) -> list[Any]:
    if not isinstance(module, Module):
        raise TypeError(f"{function}() argument 1 must be a module, such as m, not {type(module).__name__}")
    if not isinstance(path, str):
        raise TypeError(f"{function}() argument 2 must be str, not {type(path).__name__}")
    answer = kernel.analysis_ask(question, str(module.__name__), path)
    if isinstance(answer, str):
        raise NameError(answer)
    return answer


def _types_of(function: str, binding: Any) -> tuple[Type, ...]:
    if not isinstance(binding, Binding):
        raise TypeError(f"{function}() argument must be one of the bindings from lref(), not {type(binding).__name__}")
    return binding.types


def ldir(module: Any, path: str = "") -> list[list[str]]:
    """Return a list of names for each thing that a dotted path may denote, or for the module itself."""
    return _ask("ldir", "names", module, path)


def lref(module: Any, path: str) -> list[Binding]:
    """Return the places where the last name of a dotted path is bound."""
    return [Binding(*fields) for fields in _ask("lref", "bindings", module, path)]


def ltypes(binding: Binding) -> list[Type]:
    """Return the types that may be bound at a place."""
    return list(_types_of("ltypes", binding))


def ltype(binding: Binding) -> Type:
    """Return the type that is bound at a place: a union if there are several, and `unknown` if none was found."""
    types = _types_of("ltype", binding) or (Type("unknown", "unknown"),)
    return Type(" | ".join(each.name for each in types), " | ".join(each.description for each in types))


def lname(thing: Type | Binding) -> str:
    """Return the name of a type, or the name that a binding binds."""
    if kernel.type_of(thing) not in (Type, Binding):
        raise TypeError(f"lname() argument must come from ltype(), ltypes() or lref(), not {type(thing).__name__}")
    return thing.name
