"""The abstract classes of containers, and the built-in types that count as their subclasses."""

from __future__ import annotations

from types import MappingProxyType

from .._deque import deque
from .._dicts import odict_items, odict_keys, odict_values
from ._containers import (
    ByteString,
    ItemsView,
    KeysView,
    Mapping,
    MappingView,
    MutableMapping,
    MutableSequence,
    MutableSet,
    Sequence,
    Set,
    ValuesView,
)
from ._protocols import (
    AsyncGenerator,
    AsyncIterable,
    AsyncIterator,
    Awaitable,
    Callable,
    Collection,
    Container,
    Coroutine,
    Generator,
    Hashable,
    Iterable,
    Iterator,
    Reversible,
    Sized,
)

__all__ = [
    "AsyncGenerator", "AsyncIterable", "AsyncIterator", "Awaitable", "ByteString", "Callable", "Collection",
    "Container", "Coroutine", "Generator", "Hashable", "ItemsView", "Iterable", "Iterator", "KeysView", "Mapping",
    "MappingView", "MutableMapping", "MutableSequence", "MutableSet", "Reversible", "Sequence", "Set", "Sized",
    "ValuesView",
]  # fmt: skip


def _register_built_ins() -> None:
    members = {
        Set: (frozenset,),
        MutableSet: (set,),
        Mapping: (MappingProxyType,),
        MutableMapping: (dict,),
        KeysView: (type({}.keys()), odict_keys),
        ItemsView: (type({}.items()), odict_items),
        ValuesView: (type({}.values()), odict_values),
        Sequence: (tuple, str, range, memoryview),
        ByteString: (bytes, bytearray),
        MutableSequence: (list, bytearray, deque),
    }
    for abstract, classes in members.items():
        for cls in classes:
            abstract.register(cls)


_register_built_ins()
