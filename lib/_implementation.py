"""What `sys` tells of the implementation: its version, its numbers and the sizes of its objects."""

from __future__ import annotations

from types import GeneratorType, SimpleNamespace
from typing import TYPE_CHECKING

from _records import make_record

if TYPE_CHECKING:
    from typing import Any

version_info = make_record("sys", "version_info", major=3, minor=11, micro=0, releaselevel="final", serial=0)
implementation = SimpleNamespace(name="rsvp", cache_tag=None, version=version_info, hexversion=0x030B00F0)
flags = make_record("sys", "flags", debug=0, inspect=0, interactive=0, optimize=0, verbose=0, dev_mode=False)
float_info = make_record(
    "sys",
    "float_info",
    max=1.7976931348623157e308,
    max_exp=1024,
    max_10_exp=308,
    min=2.2250738585072014e-308,
    min_exp=-1021,
    min_10_exp=-307,
    dig=15,
    mant_dig=53,
    epsilon=2.220446049250313e-16,
    radix=2,
    rounds=1,
)
int_info = make_record(
    "sys", "int_info", bits_per_digit=30, sizeof_digit=4, default_max_str_digits=4300, str_digits_check_threshold=640
)
hash_info = make_record("sys", "hash_info", width=64, modulus=2**61 - 1, inf=314159, nan=0, imag=1000003)

# For each class, the bytes of an empty instance and of each item.
CONTAINER_SIZES = ((bytes, 33, 1), (bytearray, 56, 1), (tuple, 40, 8), (list, 56, 8))


def _dict_size(mapping: dict[Any, Any]) -> int:
    """A table of a power of two is at most two thirds full, and its entries hold no hashes if all keys are strings."""
    places = 8
    while places * 2 // 3 < len(mapping):
        places *= 2
    index_size = 1 if places <= 128 else 2 if places <= 32768 else 4
    entry_size = 16 if all(type(key) is str for key in mapping) else 24
    return 96 + places * index_size + places * 2 // 3 * entry_size if mapping else 64


def _set_size(count: int) -> int:
    """The first 8 places are in the object. A table that becomes three fifths full is replaced by a much larger one."""
    places = 8
    while count >= (full := -(-(places - 1) * 3 // 5)):
        places = 1 << (full * (4 if full <= 50_000 else 2)).bit_length()
    return 216 + (16 * places if places > 8 else 0)


def size_of(value: Any) -> int:
    if any("__sizeof__" in vars(cls) for cls in type(value).__mro__ if cls.__module__ != "builtins"):
        return value.__sizeof__() + 16
    if isinstance(value, int):
        return 24 + 4 * max((value.bit_length() + 29) // 30, 1)
    if isinstance(value, str):
        widest = ord(max(value, default="\0"))
        width = 1 if widest < 0x100 else 2 if widest < 0x10000 else 4
        return (48 if widest < 0x80 else 72) + width * (len(value) + 1)
    if isinstance(value, (set, frozenset)):
        return _set_size(len(value))
    if isinstance(value, dict):
        return _dict_size(value)
    for cls, empty, each in CONTAINER_SIZES:
        if isinstance(value, cls):
            return empty + each * len(value)
    if type(value).__module__ != "builtins" and not hasattr(value, "__dict__"):
        return 32 + 8 * sum([len(vars(cls).get("__slots__", ())) for cls in type(value).__mro__])
    return {float: 24, complex: 32, range: 48, type(None): 16, object: 16, GeneratorType: 200}.get(type(value), 56)
