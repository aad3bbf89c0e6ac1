"""Carries out the instructions of a pickle."""

from __future__ import annotations

import struct
from importlib import import_module
from typing import TYPE_CHECKING

from . import _format as code
from ._format import UnpicklingError

if TYPE_CHECKING:
    from typing import Any


def _find_global(module: str, name: str) -> Any:
    found: Any = import_module(module)
    for part in name.split("."):
        if not hasattr(found, part):
            raise AttributeError(f"Can't get attribute {name!r} on {found!r}")
        found = getattr(found, part)
    return found


def _set_state(target: Any, state: Any) -> Any:
    if hasattr(target, "__setstate__"):
        target.__setstate__(state)
        return target
    attributes, slots = state if isinstance(state, tuple) else (state, {})
    if attributes:
        vars(target).update(attributes)
    for name, value in slots.items():
        setattr(target, name, value)
    return target


def _append(target: Any, items: list[Any]) -> None:
    for item in items:
        target.append(item)


def _store(target: Any, items: list[Any]) -> None:
    for key, value in zip(items[::2], items[1::2]):
        target[key] = value


def _signed(data: bytes) -> int:
    return int.from_bytes(data, "little", signed=True)


def _text(data: bytes) -> str:
    return data.decode("utf-8", "surrogatepass")


# The instructions that push a value read from the input: its size and its decoder.
FIXED = {
    code.BYTE: (1, ord),
    code.SHORT: (2, lambda data: int.from_bytes(data, "little")),
    code.INT: (4, _signed),
    code.FLOAT: (8, lambda data: struct.unpack(">d", data)[0]),
}
# The same where the size is read first: the size of that, and the decoder.
COUNTED = {
    code.SHORT_LONG: (1, _signed),
    code.LONG: (4, _signed),
    code.SHORT_TEXT: (1, _text),
    code.TEXT: (4, _text),
    code.SHORT_BYTES: (1, bytes),
    code.BYTES: (4, bytes),
    code.BYTEARRAY: (8, bytearray),
}
# The instructions that replace some values on the stack by one: how many, and what makes it.
COMBINING: dict[int, tuple[int, Any]] = {
    code.NONE: (0, lambda: None),
    code.TRUE: (0, lambda: True),
    code.FALSE: (0, lambda: False),
    code.EMPTY_LIST: (0, list),
    code.EMPTY_DICT: (0, dict),
    code.EMPTY_SET: (0, set),
    code.GLOBAL: (2, _find_global),
    code.CALL: (2, lambda function, args: function(*args)),
    code.NEW: (2, lambda cls, args: cls.__new__(cls, *args)),
    code.NEW_WITH_KEYWORDS: (3, lambda cls, args, keywords: cls.__new__(cls, *args, **keywords)),
    code.SET_STATE: (2, _set_state),
} | {instruction: (count, lambda *items: items) for count, instruction in enumerate(code.SMALL_TUPLES)}
# The instructions that move values into the container beneath them: how many, or None for all since the mark.
FILLING = {
    code.APPEND: (1, _append),
    code.APPEND_MANY: (None, _append),
    code.STORE: (2, _store),
    code.STORE_MANY: (None, _store),
    code.ADD_MANY: (None, lambda target, items: target.update(items)),
}


class Reader:
    def __init__(self, file: Any) -> None:
        self._file = file
        self._stack: list[Any] = []
        self._marks: list[int] = []
        self._known: list[Any] = []

    def _read(self, size: int) -> bytes:
        data = self._file.read(size)
        if len(data) < size:
            raise UnpicklingError("pickle data was truncated")
        return data

    def _number(self, size: int) -> int:
        return int.from_bytes(self._read(size), "little")

    def _take(self, count: int | None) -> list[Any]:
        start = len(self._stack) - count if count is not None else self._marks.pop() if self._marks else -1
        if start < 0:
            raise UnpicklingError("unpickling stack underflow")
        taken, self._stack[start:] = self._stack[start:], []
        return taken

    def unpickle(self) -> Any:
        first = self._file.read(1)
        if not first:
            raise EOFError("Ran out of input")
        if first[0] != code.PROTOCOL:
            raise UnpicklingError(f"invalid load key, {repr(first)[1:]}.")
        version = self._number(1)
        if not code.DEFAULT_PROTOCOL <= version <= code.HIGHEST_PROTOCOL:
            raise ValueError(f"unsupported pickle protocol: {version}")
        while (instruction := self._number(1)) != code.STOP:
            self._carry_out(instruction)
        return self._take(1)[0]

    def _carry_out(self, instruction: int) -> None:
        stack = self._stack
        if instruction == code.REMEMBER:
            self._known += stack[-1:]
        elif instruction in FIXED:
            size, decode = FIXED[instruction]
            stack.append(decode(self._read(size)))
        elif instruction in COUNTED:
            size, decode = COUNTED[instruction]
            stack.append(decode(self._read(self._number(size))))
        elif instruction in COMBINING:
            count, make = COMBINING[instruction]
            stack.append(make(*self._take(count)))
        elif instruction in FILLING:
            count, fill = FILLING[instruction]
            items = self._take(count)
            fill(stack[-1], items)
        elif instruction in (code.SHORT_RECALL, code.RECALL):
            stack.append(self._known[self._number(1 if instruction == code.SHORT_RECALL else 4)])
        elif instruction in (code.TUPLE, code.FROZENSET):
            stack.append((tuple if instruction == code.TUPLE else frozenset)(self._take(None)))
        elif instruction in (code.DROP, code.DROP_TO_MARK):
            self._take(1 if instruction == code.DROP else None)
        elif instruction == code.MARK:
            self._marks.append(len(stack))
        elif instruction == code.FRAME:
            self._read(8)
        else:
            raise UnpicklingError(f"invalid load key, {repr(bytes([instruction]))[1:]}.")
