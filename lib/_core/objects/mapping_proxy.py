"""`mappingproxy`: a read-only view of a mapping, or of the attributes of a class."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import GetSetDescriptor
from _core.objects.protocols import generic_alias, has_special, type_name
from _core.objects.type import visible_names

if TYPE_CHECKING:
    from typing import Any


def shown_class_attribute(cls: Any, name: str) -> Any:
    value = kernel.class_own(cls, name)
    if value is not kernel.MISSING and kernel.class_is_core(cls) and kernel.type_of(value) is property:
        return GetSetDescriptor(cls, name, value)
    return value


def class_proxy(cls: Any) -> Any:
    proxy = kernel.make_object(MappingProxy)
    proxy._mapping = None
    proxy._class = cls
    return proxy


@kernel.final
@kernel.named("mappingproxy")
class MappingProxy:
    """A read-only view of a mapping."""

    # One of the two is None.
    __slots__ = ("_mapping", "_class")
    __hash__: Any = None
    _match_kind = "mapping"

    def __init__(self, mapping: Any) -> None:
        if not has_special(mapping, "__getitem__") or isinstance(mapping, (list, tuple)):
            raise TypeError(f"mappingproxy() argument must be a mapping, not {type_name(mapping)}")
        self._mapping: Any = mapping
        self._class: Any = None

    def __class_getitem__(cls, item: Any, /) -> Any:
        return generic_alias(cls, item)

    def _contents(self) -> Any:
        cls = self._class
        if cls is None:
            return self._mapping
        return {name: shown_class_attribute(cls, name) for name in visible_names(cls)}

    def _class_entry(self, key: Any) -> Any:
        return shown_class_attribute(self._class, key) if kernel.is_instance(key, str) else kernel.MISSING

    def __getitem__(self, key: Any, /) -> Any:
        if self._class is None:
            return self._mapping[key]
        value = self._class_entry(key)
        if value is kernel.MISSING:
            raise KeyError(key)
        return value

    def __contains__(self, key: Any, /) -> bool:
        return key in self._mapping if self._class is None else self._class_entry(key) is not kernel.MISSING

    def get(self, key: Any, default: Any = None, /) -> Any:
        if self._class is None:
            return self._mapping.get(key, default)
        value = self._class_entry(key)
        return default if value is kernel.MISSING else value

    def __len__(self) -> int:
        return len(self._contents())

    def __iter__(self) -> Any:
        return iter(self._contents())

    def __reversed__(self) -> Any:
        return reversed(self._contents())

    def keys(self) -> Any:
        return self._contents().keys()

    def values(self) -> Any:
        return self._contents().values()

    def items(self) -> Any:
        return self._contents().items()

    def copy(self) -> Any:
        return self._contents().copy()

    def __eq__(self, other: Any, /) -> Any:
        return self._contents() == other

    def __or__(self, other: Any, /) -> Any:
        return self._contents() | other

    def __ror__(self, other: Any, /) -> Any:
        return other | self._contents()

    def __ior__(self, other: Any, /) -> Any:
        raise TypeError("'|=' is not supported by mappingproxy; use '|' instead")

    def __str__(self) -> str:
        return str(self._contents())

    def __repr__(self) -> str:
        return f"mappingproxy({self._contents()!r})"
