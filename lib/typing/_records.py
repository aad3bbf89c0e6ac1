"""`NamedTuple` and `TypedDict`, which declare records in class syntax."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

from ._aliases import ForwardRef, as_type, parameters_in
from ._forms import NotRequired, Required, _AnnotatedAlias
from ._generic import Generic

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "typing"

_PROTECTED = (
    "__new__", "__init__", "__slots__", "__getnewargs__", "_fields", "_field_defaults", "_make", "_replace", "_asdict",
)  # fmt: skip


class _RecordMaker:
    """Makes a record class when called, and has `metaclass` make one when used as a base."""

    def __init__(self, name: str, metaclass: type, make: Callable[..., Any]) -> None:
        self.__name__ = self.__qualname__ = name
        self._root = type.__new__(metaclass, name, (), {"__module__": "typing"})
        self._make = make

    def __call__(self, typename: str, fields: Any = None, /, **keywords: Any) -> Any:
        return self._make(typename, fields, keywords)

    def __mro_entries__(self, bases: tuple[Any, ...]) -> tuple[type]:
        return (self._root,)


def _tuple_class(name: str, types: dict[str, Any], defaults: list[Any], module: str) -> Any:
    from collections import namedtuple

    cls = namedtuple(name, list(types), defaults=defaults, module=module)
    cls.__annotations__ = cls.__new__.__annotations__ = {field: as_type(types[field]) for field in types}
    return cls


def _defaults_in(namespace: dict[str, Any], fields: dict[str, Any]) -> list[Any]:
    defaulted: list[str] = []
    for field in fields:
        if field in namespace:
            defaulted.append(field)
        elif defaulted:
            noun = "field" if len(defaulted) == 1 else "fields"
            raise TypeError(f"Non-default namedtuple field {field} cannot follow default {noun} {', '.join(defaulted)}")
    return [namespace[field] for field in defaulted]


class NamedTupleMeta(type):
    def __new__(cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any]) -> Any:
        if any(base is not Generic and not isinstance(base, NamedTupleMeta) for base in bases):
            raise TypeError("can only inherit from a NamedTuple type and Generic")
        fields = namespace.get("__annotations__", {})
        made = _tuple_class(name, fields, _defaults_in(namespace, fields), namespace["__module__"])
        for key, value in namespace.items():
            if key in _PROTECTED:
                raise AttributeError(f"Cannot overwrite NamedTuple attribute {key}")
            if key not in fields and key != "__annotations__":
                setattr(made, key, value)
        if Generic in bases:
            made.__bases__ = (tuple, Generic)
            made.__class_getitem__ = Generic.__dict__["__class_getitem__"]
            made.__parameters__ = parameters_in(namespace["__orig_bases__"])
        return made


def _is_required(annotation: Any, total: bool) -> bool:
    if isinstance(annotation, _AnnotatedAlias):
        annotation = annotation.__origin__
    qualifier = getattr(annotation, "__origin__", None)
    return qualifier is Required or (total and qualifier is not NotRequired)


class _TypedDictMeta(type):
    def __new__(cls, name: str, bases: tuple[Any, ...], namespace: dict[str, Any], total: bool = True) -> Any:
        if any(base is not Generic and not isinstance(base, _TypedDictMeta) for base in bases):
            raise TypeError("cannot inherit from both a TypedDict type and a non-TypedDict base class")
        types: dict[str, Any] = {}
        required: dict[str, bool] = {}
        for base in bases:
            for key, annotation in base.__dict__.get("__annotations__", {}).items():
                types[key] = annotation
                required[key] = key in base.__required_keys__
        for key, annotation in namespace.get("__annotations__", {}).items():
            is_text = isinstance(annotation, str)
            types[key] = ForwardRef(annotation, module=namespace["__module__"]) if is_text else as_type(annotation)
            required[key] = _is_required(annotation, total)
        attributes = namespace | {
            "__annotations__": types,
            "__required_keys__": frozenset([key for key in types if required[key]]),
            "__optional_keys__": frozenset([key for key in types if not required[key]]),
            "__total__": total,
        }
        is_generic = any(issubclass(base, Generic) for base in bases)
        return super().__new__(cls, name, (Generic, dict) if is_generic else (dict,), attributes)

    def __call__(cls, /, *args: Any, **keywords: Any) -> dict[Any, Any]:
        return dict(*args, **keywords) if args else keywords

    def __subclasscheck__(cls, other: Any) -> bool:
        raise TypeError("TypedDict does not support instance and class checks")

    __instancecheck__ = __subclasscheck__


def _call_named_tuple(name: str, fields: Any, keywords: dict[str, Any]) -> Any:
    if fields is not None and keywords:
        raise TypeError("Either list of fields or keywords can be provided to NamedTuple, not both")
    return _tuple_class(name, dict(fields or keywords), [], kernel.caller_module())


def _call_typed_dict(name: str, fields: Any, keywords: dict[str, Any]) -> Any:
    total = keywords.pop("total", True)
    if fields is not None and keywords:
        raise TypeError("TypedDict takes either a dict or keyword arguments, but not both")
    namespace = {"__annotations__": dict(fields or keywords), "__module__": kernel.caller_module()}
    return _TypedDictMeta(name, (), namespace, total=total)


NamedTuple = _RecordMaker("NamedTuple", NamedTupleMeta, _call_named_tuple)
TypedDict = _RecordMaker("TypedDict", _TypedDictMeta, _call_typed_dict)


def is_typeddict(tp: Any) -> bool:
    return isinstance(tp, _TypedDictMeta)
