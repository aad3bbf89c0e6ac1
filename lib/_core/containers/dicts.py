"""The `dict` type."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.hashing import hash_by_method, stored_key
from _core.containers.iteration import is_iterable
from _core.containers.lists import list_of
from _core.containers.sequences import negated, storage_of
from _core.objects.protocols import call_found, enter_repr, generic_alias, leave_repr, type_name

if TYPE_CHECKING:
    from typing import Any


def dict_lookup(entries: Any, key: Any) -> Any:
    """The value under any key, or MISSING."""
    value = kernel.dict_get_or(entries, key, kernel.MISSING)
    if value is not kernel.DECLINED:
        return value
    key_hash = hash_by_method(key)
    return kernel.dict_get_hashed(entries, stored_key(kernel.dict_candidates(entries, key_hash), key), key_hash)


def dict_put(entries: Any, key: Any, value: Any) -> None:
    if kernel.dict_store(entries, key, value) is kernel.DECLINED:
        key_hash = hash_by_method(key)
        kernel.dict_store_hashed(entries, stored_key(kernel.dict_candidates(entries, key_hash), key), key_hash, value)


def dict_take(entries: Any, key: Any) -> Any:
    """Remove and return the value under any key, or return MISSING."""
    value = kernel.dict_pop_or(entries, key, kernel.MISSING)
    if value is kernel.DECLINED:
        key_hash = hash_by_method(key)
        key = stored_key(kernel.dict_candidates(entries, key_hash), key)
        value = kernel.dict_get_hashed(entries, key, key_hash)
        kernel.dict_store_hashed(entries, key, key_hash, kernel.MISSING)
    return value


def absorb_mapping(entries: Any, source: Any) -> bool:
    """Store a mapping's items. False if the source is no mapping."""
    if type(source) is dict or (kernel.is_instance(source, dict) and type(source).__iter__ is Dict.__iter__):
        if not kernel.dict_merge(entries, source):
            for key, value in list(kernel.dict_items(source)):
                dict_put(entries, key, value)
    elif not kernel.is_own_iterator(source) and hasattr(source, "keys"):
        for key in list_of(source.keys()):
            dict_put(entries, key, source[key])
    else:
        return False
    return True


def absorb_items(entries: Any, source: Any) -> None:
    if absorb_mapping(entries, source):
        return
    position = 0
    for pair in source:
        if type(pair) is not tuple:
            if not is_iterable(pair):
                raise TypeError(f"cannot convert dictionary update sequence element #{position} to a sequence")
            pair = list_of(pair)
        if len(pair) != 2:
            raise ValueError(f"dictionary update sequence element #{position} has length {len(pair)}; 2 is required")
        dict_put(entries, pair[0], pair[1])
        position += 1


def update_dict(name: str, entries: Any, args: tuple[Any, ...], keywords: dict[str, Any]) -> None:
    if len(args) > 1:
        raise TypeError(f"{name} expected at most 1 argument, got {len(args)}")
    if args:
        absorb_items(entries, args[0])
    if keywords:
        absorb_mapping(entries, keywords)


def update_display(items: dict[Any, Any], mapping: Any) -> None:
    if not absorb_mapping(items, mapping):
        raise TypeError(f"'{type_name(mapping)}' object is not a mapping")


@kernel.builtin("dict")
class Dict:
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return kernel.dict_new() if cls is Dict else kernel.wrap(cls, kernel.dict_new())

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        update_dict("dict", self, args, keywords)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)

    @classmethod
    def fromkeys(cls, keys: Any, value: Any = None, /) -> Any:
        entries = cls()
        for key in keys:
            entries[key] = value
        return entries

    def __repr__(self) -> str:
        if not enter_repr(self):
            return "{...}"
        try:
            pairs = [f"{key!r}: {value!r}" for key, value in list(kernel.dict_items(self))]
        finally:
            leave_repr(self)
        return "{" + kernel.str_join(", ", pairs) + "}"

    def __len__(self) -> int:
        return kernel.plain_length(storage_of(self, dict, "__len__"))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(storage_of(self, dict, "__iter__"))

    def __reversed__(self) -> Any:
        return kernel.plain_reversed(storage_of(self, dict, "__reversed__"))

    def __contains__(self, key: Any, /) -> bool:
        return dict_lookup(self, key) is not kernel.MISSING

    def __getitem__(self, key: Any, /) -> Any:
        value = dict_lookup(self, key)
        if value is not kernel.MISSING:
            return value
        fallback = kernel.MISSING if type(self) is Dict else kernel.class_lookup(type(self), "__missing__")
        if fallback is kernel.MISSING:
            raise KeyError(key)
        return call_found(fallback, self, key)

    def __setitem__(self, key: Any, value: Any, /) -> None:
        dict_put(self, key, value)

    def __delitem__(self, key: Any, /) -> None:
        if dict_take(self, key) is kernel.MISSING:
            raise KeyError(key)

    def __eq__(self, other: Any, /) -> Any:
        if not kernel.is_instance(other, dict):
            return NotImplemented
        if len(kernel.unwrap(self)) != len(kernel.unwrap(other)):
            return False
        for key, value in list(kernel.dict_items(self)):
            counterpart = dict_lookup(other, key)
            if counterpart is kernel.MISSING or not (value is counterpart or value == counterpart):
                return False
        return True

    def __ne__(self, other: Any, /) -> Any:
        return negated(Dict.__eq__(self, other))

    def __or__(self, other: Any, /) -> Any:
        return {**self, **other} if kernel.is_instance(other, dict) else NotImplemented

    def __ror__(self, other: Any, /) -> Any:
        return {**other, **self} if kernel.is_instance(other, dict) else NotImplemented

    def __ior__(self, other: Any, /) -> Any:
        absorb_items(self, other)
        return self

    def get(self, key: Any, default: Any = None, /) -> Any:
        value = dict_lookup(self, key)
        return default if value is kernel.MISSING else value

    def setdefault(self, key: Any, default: Any = None, /) -> Any:
        key_hash = hash_by_method(key)
        key = stored_key(kernel.dict_candidates(self, key_hash), key)
        value = kernel.dict_get_hashed(self, key, key_hash)
        if value is not kernel.MISSING:
            return value
        kernel.dict_store_hashed(self, key, key_hash, default)
        return default

    def pop(self, key: Any, default: Any = kernel.MISSING, /) -> Any:
        value = dict_take(self, key)
        if value is not kernel.MISSING:
            return value
        if default is kernel.MISSING:
            raise KeyError(key)
        return default

    def popitem(self) -> tuple[Any, ...]:
        return kernel.dict_pop_last(self)

    def update(self, /, *args: Any, **keywords: Any) -> None:
        update_dict("update", self, args, keywords)

    def clear(self) -> None:
        kernel.dict_clear(self)

    def copy(self) -> dict[Any, Any]:
        return kernel.dict_copy(self)

    def keys(self) -> Any:
        return kernel.dict_keys(self)

    def values(self) -> Any:
        return kernel.dict_values(self)

    def items(self) -> Any:
        return kernel.dict_items(self)
