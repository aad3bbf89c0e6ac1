"""The parameters of a callable, and the matching of arguments to them."""

from __future__ import annotations

from enum import IntEnum
from functools import partial
from types import BuiltinFunctionType, FunctionType, GenericAlias, MappingProxyType, MethodType
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

# The classes below are published by the package.
__name__ = "inspect"


class _empty:
    """Stands for a default or an annotation that is not given."""


class _ParameterKind(IntEnum):
    POSITIONAL_ONLY = 0
    POSITIONAL_OR_KEYWORD = 1
    VAR_POSITIONAL = 2
    KEYWORD_ONLY = 3
    VAR_KEYWORD = 4

    def __str__(self) -> str:
        return self.name

    def __format__(self, spec: str) -> str:
        return format(self.name, spec)


BY_POSITION, EITHER_WAY, SURPLUS, BY_NAME, SURPLUS_NAMES = _ParameterKind


def _annotation_text(annotation: Any) -> str:
    if isinstance(annotation, type) and not isinstance(annotation, GenericAlias):
        return f"{annotation.__module__}.{annotation.__qualname__}".removeprefix("builtins.")
    return repr(annotation).replace("typing.", "") if type(annotation).__module__ == "typing" else repr(annotation)


class Parameter:
    empty = _empty
    POSITIONAL_ONLY, POSITIONAL_OR_KEYWORD, VAR_POSITIONAL, KEYWORD_ONLY, VAR_KEYWORD = _ParameterKind

    def __init__(self, name: str, kind: Any, *, default: Any = _empty, annotation: Any = _empty) -> None:
        self.name, self.kind, self.default, self.annotation = name, _ParameterKind(kind), default, annotation

    def replace(self, **changes: Any) -> Parameter:
        return Parameter(**(vars(self) | changes))

    def __eq__(self, other: Any) -> Any:
        return vars(self) == vars(other) if isinstance(other, Parameter) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.name)

    def __str__(self) -> str:
        text = {SURPLUS: "*", SURPLUS_NAMES: "**"}.get(self.kind, "") + self.name
        if self.annotation is not _empty:
            text += f": {_annotation_text(self.annotation)}"
        if self.default is not _empty:
            text += f"{'=' if self.annotation is _empty else ' = '}{self.default!r}"
        return text

    def __repr__(self) -> str:
        return f'<Parameter "{self}">'


class BoundArguments:
    """The arguments of a call, under the names of their parameters."""

    def __init__(self, signature: Signature, arguments: dict[str, Any]) -> None:
        self.signature, self.arguments = signature, arguments

    def _split(self) -> tuple[list[Any], dict[str, Any]]:
        args: list[Any] = []
        keywords: dict[str, Any] = {}
        has_gap = False
        for name, parameter in self.signature.parameters.items():
            if name not in self.arguments:
                has_gap = True
            elif parameter.kind in (SURPLUS, SURPLUS_NAMES):
                (args.extend if parameter.kind == SURPLUS else keywords.update)(self.arguments[name])
            elif has_gap or parameter.kind == BY_NAME:
                keywords[name] = self.arguments[name]
            else:
                args.append(self.arguments[name])
        return args, keywords

    args = property(lambda bound: tuple(bound._split()[0]))
    kwargs = property(lambda bound: bound._split()[1])

    def apply_defaults(self) -> None:
        values = {
            name: self.arguments.get(name, {SURPLUS: (), SURPLUS_NAMES: {}}.get(parameter.kind, parameter.default))
            for name, parameter in self.signature.parameters.items()
        }
        self.arguments = {name: value for name, value in values.items() if value is not _empty}

    def __repr__(self) -> str:
        return f"<BoundArguments ({', '.join([f'{name}={value!r}' for name, value in self.arguments.items()])})>"


class Signature:
    empty = _empty

    def __init__(self, parameters: Iterable[Parameter] | None = None, *, return_annotation: Any = _empty) -> None:
        from collections import OrderedDict

        self.parameters: Any = MappingProxyType(OrderedDict([(each.name, each) for each in parameters or ()]))
        self.return_annotation = return_annotation

    def replace(self, *, parameters: Any = None, return_annotation: Any = kernel.MISSING) -> Signature:
        returned = self.return_annotation if return_annotation is kernel.MISSING else return_annotation
        return Signature(self.parameters.values() if parameters is None else parameters, return_annotation=returned)

    def _bind(self, args: list[Any], keywords: dict[str, Any], needs_all: bool) -> BoundArguments:
        arguments: dict[str, Any] = {}
        for name, parameter in self.parameters.items():
            kind = parameter.kind
            if kind == SURPLUS and args:
                arguments[name], args = tuple(args), []
            elif kind == SURPLUS_NAMES and keywords:
                arguments[name], keywords = keywords, {}
            elif kind <= EITHER_WAY and args:
                if kind == EITHER_WAY and name in keywords:
                    raise TypeError(f"multiple values for argument {name!r}")
                arguments[name] = args.pop(0)
            elif args:
                break
            elif kind in (EITHER_WAY, BY_NAME) and name in keywords:
                arguments[name] = keywords.pop(name)
            elif needs_all and parameter.default is _empty and kind not in (SURPLUS, SURPLUS_NAMES):
                raise TypeError(f"missing a required argument: {name!r}")
        if args:
            raise TypeError("too many positional arguments")
        if keywords:
            raise TypeError(f"got an unexpected keyword argument {next(iter(keywords))!r}")
        return BoundArguments(self, arguments)

    def bind(self, /, *args: Any, **keywords: Any) -> BoundArguments:
        return self._bind(list(args), keywords, True)

    def bind_partial(self, /, *args: Any, **keywords: Any) -> BoundArguments:
        return self._bind(list(args), keywords, False)

    def __eq__(self, other: Any) -> Any:
        return vars(self) == vars(other) if isinstance(other, Signature) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.parameters))

    def __str__(self) -> str:
        kinds = [parameter.kind for parameter in self.parameters.values()]
        shown = [str(parameter) for parameter in self.parameters.values()]
        if BY_NAME in kinds and SURPLUS not in kinds:
            shown.insert(kinds.index(BY_NAME), "*")
        if BY_POSITION in kinds:
            shown.insert(kinds.count(BY_POSITION), "/")
        returned = "" if self.return_annotation is _empty else f" -> {_annotation_text(self.return_annotation)}"
        return f"({', '.join(shown)}){returned}"

    def __repr__(self) -> str:
        return f"<Signature {self}>"


def _of_function(function: Any) -> Signature:
    by_position, positional, by_name, has_surplus, has_surplus_names, names = kernel.function_info(function)[7:13]
    kinds = [BY_POSITION] * by_position + [EITHER_WAY] * (positional - by_position) + [BY_NAME] * by_name
    kinds += [SURPLUS] * has_surplus + [SURPLUS_NAMES] * has_surplus_names
    defaults, keyword_defaults = kernel.function_defaults(function)
    values = dict(zip(reversed(names[:positional]), reversed(defaults or ()))) | (keyword_defaults or {})
    if any(value is kernel.MISSING for value in values.values()):
        raise ValueError(f"no signature found for builtin {function!r}")
    notes = getattr(function, "__annotations__", {})
    parameters = [
        Parameter(name, kind, default=values.get(name, _empty), annotation=notes.get(name, _empty))
        for name, kind in zip(names, kinds)
    ]
    return Signature(sorted(parameters, key=lambda each: each.kind), return_annotation=notes.get("return", _empty))


def _after_arguments(whole: Signature, count: int, keywords: dict[str, Any]) -> Signature:
    """What is left once some arguments have been given by position and by name."""
    left: list[Parameter] = []
    needs_names = False
    for index, parameter in enumerate(whole.parameters.values()):
        if parameter.name in keywords:
            needs_names = True
            parameter = parameter.replace(default=keywords[parameter.name])
        if needs_names and parameter.kind == EITHER_WAY:
            parameter = parameter.replace(kind=BY_NAME)
        if not (index < count and parameter.kind <= EITHER_WAY) and not (needs_names and parameter.kind == SURPLUS):
            left.append(parameter)
    return whole.replace(parameters=left)


def _of_class(cls: type) -> Signature:
    for base in cls.__mro__[:-1]:
        if kernel.class_is_core(base):
            raise ValueError(f"no signature found for builtin type {cls!r}")
        for name in ("__new__", "__init__"):
            if name in vars(base):
                return _after_arguments(signature(getattr(base, name)), 1, {})
    return Signature()


def unwrap(func: Any) -> Any:
    """Return the function inside all the decorators that use `functools.wraps`."""
    while hasattr(func, "__wrapped__") and getattr(func, "__signature__", None) is None:
        func = func.__wrapped__
    return func


def signature(obj: Any, *, follow_wrapped: bool = True) -> Signature:
    if not callable(obj):
        raise TypeError(f"{obj!r} is not a callable object")
    if isinstance(obj, MethodType):
        return _after_arguments(signature(obj.__func__, follow_wrapped=follow_wrapped), 1, {})
    target: Any = unwrap(obj) if follow_wrapped else obj
    if isinstance(getattr(target, "__signature__", None), Signature):
        return target.__signature__
    if isinstance(target, (FunctionType, BuiltinFunctionType)):
        return _of_function(target)
    if isinstance(target, partial):
        return _after_arguments(signature(target.func), len(target.args), target.keywords)
    if isinstance(target, type):
        return _of_class(target)
    return signature(target if isinstance(target, MethodType) else target.__call__)
