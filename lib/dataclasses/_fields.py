"""Fields: their declarations, and how a class's annotations turn into them."""

from __future__ import annotations

import sys
from types import GenericAlias, MappingProxyType, MemberDescriptorType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "dataclasses"

# The kinds of field. Only the first is stored on instances.
STORED = "_FIELD"
CLASS_VARIABLE = "_FIELD_CLASSVAR"
INIT_ONLY = "_FIELD_INITVAR"


class _MISSING_TYPE:
    """The type of MISSING, which marks an option that was not given."""


class _KW_ONLY_TYPE:
    """The type of KW_ONLY, the annotation after which fields are keyword-only."""


MISSING: Any = _MISSING_TYPE()
KW_ONLY = _KW_ONLY_TYPE()
_NO_METADATA: Mapping[Any, Any] = MappingProxyType({})


class InitVar:
    """The annotation of a parameter that goes to `__post_init__` and is not stored."""

    __slots__ = ("type",)

    def __init__(self, type: Any) -> None:
        self.type = type

    def __class_getitem__(cls, type: Any) -> InitVar:
        return InitVar(type)

    def __repr__(self) -> str:
        return f"dataclasses.InitVar[{self.type.__name__ if isinstance(self.type, type) else repr(self.type)}]"


class Field:
    """One field of a data class. `name` and `type` are filled in when the class is processed."""

    __class_getitem__ = classmethod(GenericAlias)

    def __init__(
        self,
        default: Any,
        default_factory: Any,
        init: bool,
        repr: bool,
        hash: bool | None,
        compare: bool,
        metadata: Mapping[Any, Any] | None,
        kw_only: Any,
    ) -> None:
        self.name: Any = None
        self.type: Any = None
        self.default = default
        self.default_factory = default_factory
        self.init = init
        self.repr = repr
        self.hash = hash
        self.compare = compare
        self.metadata = _NO_METADATA if metadata is None else MappingProxyType(metadata)
        self.kw_only = kw_only
        self._field_type: str | None = None

    def __set_name__(self, owner: Any, name: str) -> None:
        if hasattr(type(self.default), "__set_name__"):
            self.default.__set_name__(owner, name)

    def __repr__(self) -> str:
        names = ("name", "type", "default", "default_factory", "init", "repr", "hash", "compare", "metadata", "kw_only")
        return f"Field({''.join([f'{name}={getattr(self, name)!r},' for name in names])}_field_type={self._field_type})"


def field(
    *,
    default: Any = MISSING,
    default_factory: Any = MISSING,
    init: bool = True,
    repr: bool = True,
    hash: bool | None = None,
    compare: bool = True,
    metadata: Mapping[Any, Any] | None = None,
    kw_only: Any = MISSING,
) -> Any:
    """Declares a field with options."""
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    return Field(default, default_factory, init, repr, hash, compare, metadata, kw_only)


def _marker_in(cls: type, annotation: Any) -> Any:
    """Returns an annotation without its subscript. One given as a string is looked up in the class's module."""
    if isinstance(annotation, InitVar):
        return InitVar
    if not isinstance(annotation, str):
        return getattr(annotation, "__origin__", annotation)
    found = sys.modules.get(cls.__module__)
    for name in annotation.partition("[")[0].split("."):
        found = getattr(found, name.strip(), None)
    return found


def _kind_of(marker: Any) -> str:
    # A program that has not imported `typing` has no ClassVar, and need not pay for the import.
    if "typing" in sys.modules and marker is sys.modules["typing"].ClassVar:
        return CLASS_VARIABLE
    return INIT_ONLY if marker is InitVar else STORED


def _declare(cls: type, name: str, annotation: Any, kind: str, kw_only: bool) -> Field:
    default = getattr(cls, name, MISSING)
    if isinstance(default, Field):
        declared = default
    else:
        declared = field(default=MISSING if isinstance(default, MemberDescriptorType) else default)
    declared.name = name
    declared.type = annotation
    declared._field_type = kind
    if kind != STORED and declared.default_factory is not MISSING:
        raise TypeError(f"field {name} cannot have a default factory")
    if declared.kw_only is MISSING:
        declared.kw_only = MISSING if kind == CLASS_VARIABLE else kw_only
    elif kind == CLASS_VARIABLE:
        raise TypeError(f"field {name} is a ClassVar but specifies kw_only")
    if kind == STORED and type(declared.default).__hash__ is None:
        raise ValueError(
            f"mutable default {type(declared.default)} for field {name} is not allowed: use default_factory"
        )
    return declared


def collect_fields(cls: type, kw_only: bool) -> dict[str, Field]:
    """Returns a class's fields, inherited ones first, and leaves plain defaults in place of its `field()` calls."""
    fields: dict[str, Field] = {}
    for base in reversed(cls.__mro__[1:]):
        fields.update(getattr(base, "__dataclass_fields__", ()))
    annotations = cls.__dict__.get("__annotations__", {})
    marked = False
    for name, annotation in annotations.items():
        marker = _marker_in(cls, annotation)
        if marker is not KW_ONLY:
            fields[name] = _declare(cls, name, annotation, _kind_of(marker), kw_only or marked)
        elif marked:
            raise TypeError(f"{name!r} is KW_ONLY, but KW_ONLY has already been specified")
        else:
            marked = True
    for name, value in list(cls.__dict__.items()):
        if not isinstance(value, Field):
            continue
        if name not in annotations:
            raise TypeError(f"{name!r} is a field but has no type annotation")
        if value.default is MISSING:
            delattr(cls, name)
        else:
            setattr(cls, name, value.default)
    return fields
