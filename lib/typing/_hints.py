"""Takes annotations apart, and resolves the strings in them."""

from __future__ import annotations

import sys
from types import GenericAlias, ModuleType, UnionType
from typing import TYPE_CHECKING

from ._aliases import AliasBase, ForwardRef, _CallableGenericAlias, _GenericAlias, as_type
from ._forms import Annotated, NotRequired, Required, _AnnotatedAlias, _LiteralGenericAlias, _ParamSpecPart
from ._generic import Generic

if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any


def get_origin(tp: Any) -> Any:
    """Returns what was subscripted to make a type, or None."""
    if isinstance(tp, _AnnotatedAlias):
        return Annotated
    if isinstance(tp, (AliasBase, GenericAlias, _ParamSpecPart)):
        return tp.__origin__
    if isinstance(tp, UnionType):
        return UnionType
    return Generic if tp is Generic else None


def get_args(tp: Any) -> tuple[Any, ...]:
    """Returns what a type was subscripted with."""
    if isinstance(tp, _AnnotatedAlias):
        return tp.__args__ + tp.__metadata__
    if isinstance(tp, _CallableGenericAlias):
        return tp.grouped_arguments()
    return tp.__args__ if isinstance(tp, (_GenericAlias, GenericAlias, UnionType)) else ()


def _module_scope(name: str | None) -> Mapping[str, Any]:
    return vars(sys.modules[name]) if name in sys.modules else {}


def _with_arguments(hint: Any, arguments: tuple[Any, ...]) -> Any:
    if isinstance(hint, _GenericAlias):
        return hint.copy_with(arguments)
    if isinstance(hint, GenericAlias):
        return GenericAlias(get_origin(hint), arguments)
    union = arguments[0]
    for member in arguments[1:]:
        union |= member
    return union


def _resolve(hint: Any, scopes: list[Mapping[str, Any]], keep_extras: bool, enclosing: tuple[str, ...] = ()) -> Any:
    """`enclosing` holds the strings being resolved, so that a recursive alias is expanded only once."""
    hint = ForwardRef(hint) if isinstance(hint, str) else hint
    if isinstance(hint, ForwardRef):
        from ._evaluate import evaluate

        text = hint.__forward_arg__
        if text in enclosing:
            return hint
        value = as_type(evaluate(text, [_module_scope(hint.__forward_module__), *scopes]))
        return _resolve(value, scopes, keep_extras, (*enclosing, text))
    if isinstance(hint, _LiteralGenericAlias) or not isinstance(hint, (_GenericAlias, GenericAlias, UnionType)):
        return hint
    arguments = tuple([_resolve(argument, scopes, keep_extras, enclosing) for argument in hint.__args__])
    if not keep_extras and get_origin(hint) in (Annotated, Required, NotRequired):
        return arguments[0]
    return hint if arguments == hint.__args__ else _with_arguments(hint, arguments)


def _annotation_sources(obj: Any) -> list[tuple[Any, Mapping[str, Any], Mapping[str, Any]]]:
    """Lists an object's dicts of annotations, each with its global scope and its class's scope."""
    if isinstance(obj, type):
        classes = reversed(obj.__mro__)
        return [(vars(cls).get("__annotations__"), _module_scope(cls.__module__), vars(cls)) for cls in classes]
    declared = getattr(obj, "__annotations__", None)
    if isinstance(obj, ModuleType):
        return [(declared, vars(obj), {})]
    if declared is None and not callable(obj):
        raise TypeError(f"{obj!r} is not a module, class, method, or function.")
    return [(declared, _module_scope(getattr(obj, "__module__", None) or type(obj).__module__), {})]


def get_type_hints(
    obj: Any, globalns: dict[str, Any] | None = None, localns: Any = None, include_extras: bool = False
) -> dict[str, Any]:
    """Returns the annotations of a function, class or module, with strings resolved to types."""
    if getattr(obj, "__no_type_check__", False):
        return {}
    hints: dict[str, Any] = {}
    parameters = {parameter.__name__: parameter for parameter in getattr(obj, "__type_params__", ())}
    for declared, module_scope, class_scope in _annotation_sources(obj):
        scopes = [localns or {}, parameters, module_scope if globalns is None else globalns, class_scope]
        if isinstance(declared, dict):
            for name, annotation in declared.items():
                hints[name] = _resolve(as_type(annotation), scopes, include_extras)
    return hints
