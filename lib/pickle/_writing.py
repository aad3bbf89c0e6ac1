"""Writes an object as the instructions that rebuild it."""

from __future__ import annotations

import struct
from importlib import import_module
from types import BuiltinFunctionType, FunctionType
from typing import TYPE_CHECKING

from _reduce import new_object, new_object_with_keywords

from . import _format as code
from ._format import PicklingError

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

BATCH = 1000
SMALLEST_FRAME = 4
CONSTANTS = {None: code.NONE, True: code.TRUE, False: code.FALSE}
# The classes that have no name in `builtins`, and so are written as the type of their instance.
ONLY_INSTANCES: dict[Any, Any] = {type(each): each for each in (None, NotImplemented, ...)}


class Writer:
    def __init__(self) -> None:
        self._output = bytearray()
        # The number of each object that has been written, by identity. Holding the object keeps its identity taken.
        self._known: dict[Any, tuple[int, Any]] = {}

    def pickle(self, value: Any, version: int) -> bytes:
        self._write(value)
        body = bytes([*self._output, code.STOP])
        frame = bytes([code.FRAME]) + len(body).to_bytes(8, "little") if len(body) >= SMALLEST_FRAME else b""
        return bytes([code.PROTOCOL, version]) + frame + body

    def _emit(self, instruction: int, operand: bytes = b"") -> None:
        self._output.append(instruction)
        self._output += operand

    def _emit_counted(self, short: int, long: int, count: int, data: bytes = b"") -> None:
        self._emit(short if count < 256 else long, count.to_bytes(1 if count < 256 else 4, "little") + data)

    def _remember(self, value: Any) -> None:
        self._known[_key(value)] = len(self._known), value
        self._emit(code.REMEMBER)

    def _write(self, value: Any) -> None:
        cls = type(value)
        if value is None or cls is bool:
            self._emit(CONSTANTS[value])
        elif cls is int:
            self._write_int(value)
        elif cls is float:
            self._emit(code.FLOAT, struct.pack(">d", value))
        elif _key(value) in self._known:
            self._emit_counted(code.SHORT_RECALL, code.RECALL, self._known[_key(value)][0])
        elif cls is str or cls is bytes:
            data = value if cls is bytes else value.encode("utf-8", "surrogatepass")
            short, long = (code.SHORT_BYTES, code.BYTES) if cls is bytes else (code.SHORT_TEXT, code.TEXT)
            self._emit_counted(short, long, len(data), data)
            self._remember(value)
        elif cls is tuple or cls is frozenset:
            self._write_immutable(value)
        elif cls is list or cls is dict or cls is set:
            self._write_mutable(value)
        elif cls is type and value in ONLY_INSTANCES:
            self._write_reduced(value, (type, (ONLY_INSTANCES[value],)))
        elif isinstance(value, (type, FunctionType, BuiltinFunctionType)):
            self._write_global(value, value.__qualname__)
        else:
            self._write_reduced(value, value.__reduce_ex__(code.DEFAULT_PROTOCOL))

    def _write_int(self, value: int) -> None:
        if 0 <= value < 65536:
            self._emit(code.BYTE if value < 256 else code.SHORT, value.to_bytes(1 if value < 256 else 2, "little"))
        elif -(2**31) <= value < 2**31:
            self._emit(code.INT, value.to_bytes(4, "little", signed=True))
        else:
            size = max(value, ~value).bit_length() // 8 + 1
            self._emit_counted(code.SHORT_LONG, code.LONG, size, value.to_bytes(size, "little", signed=True))

    def _write_immutable(self, items: Any) -> None:
        is_small = type(items) is tuple and len(items) < len(code.SMALL_TUPLES)
        if not is_small:
            self._emit(code.MARK)
        for item in items:
            self._write(item)
        self._emit(
            code.SMALL_TUPLES[len(items)] if is_small else code.TUPLE if type(items) is tuple else code.FROZENSET
        )
        if _key(items) in self._known:
            # One of its items leads back to it, and so has already made it.
            self._emit(code.DROP)
            self._write(items)
        elif items or not is_small:
            self._remember(items)

    def _write_mutable(self, container: Any) -> None:
        cls = type(container)
        self._emit(code.EMPTY_LIST if cls is list else code.EMPTY_DICT if cls is dict else code.EMPTY_SET)
        self._remember(container)
        if cls is dict:
            self._write_additions(container.items(), code.STORE, code.STORE_MANY)
        else:
            self._write_additions(
                zip(container), *((code.APPEND, code.APPEND_MANY) if cls is list else (0, code.ADD_MANY))
            )

    def _write_additions(self, additions: Iterable[tuple[Any, ...]], one: int, many: int) -> None:
        """Each addition is an item, or a key and a value."""
        waiting = list(additions)
        is_alone = one and len(waiting) == 1
        for start in range(0, len(waiting), BATCH):
            if not is_alone:
                self._emit(code.MARK)
            for addition in waiting[start : start + BATCH]:
                for part in addition:
                    self._write(part)
            self._emit(one if is_alone else many)

    def _write_global(self, value: Any, name: str) -> None:
        if "<locals>" in name:
            raise AttributeError(f"Can't pickle local object {name!r}")
        module = getattr(value, "__module__", "builtins")
        found: Any = import_module(module)
        for part in name.split("."):
            found = getattr(found, part, None)
        if found is not value:
            raise PicklingError(f"Can't pickle {value!r}: attribute lookup {name} on {module} failed")
        self._write(module)
        self._write(name)
        self._emit(code.GLOBAL)
        self._remember(value)

    def _write_reduced(self, value: Any, recipe: Any) -> None:
        if isinstance(recipe, str):
            self._write_global(value, recipe)
            return
        parts: list[Any] = [*recipe, None, None, None]
        maker, args, state, items, entries = parts[:5]
        if maker is new_object:
            operands, instruction = (args[0], args[1:]), code.NEW
        elif maker is new_object_with_keywords:
            operands, instruction = args, code.NEW_WITH_KEYWORDS
        else:
            operands, instruction = (maker, args), code.CALL
        for operand in operands:
            self._write(operand)
        self._emit(instruction)
        self._remember(value)
        self._write_additions(zip(items or ()), code.APPEND, code.APPEND_MANY)
        self._write_additions(entries or (), code.STORE, code.STORE_MANY)
        if state is not None:
            self._write(state)
            self._emit(code.SET_STATE)


def _key(value: Any) -> Any:
    return value if type(value) is str else id(value)
