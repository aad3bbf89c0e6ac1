"""The instructions of pickle protocols 4 and 5, which drive a stack, and the errors."""

from __future__ import annotations

DEFAULT_PROTOCOL, HIGHEST_PROTOCOL = 4, 5

PROTOCOL, FRAME, STOP, MARK, DROP, DROP_TO_MARK = b"\x80\x95.(01"
NONE, TRUE, FALSE, FLOAT = b"N\x88\x89G"
BYTE, SHORT, INT, SHORT_LONG, LONG = b"KMJ\x8a\x8b"
SHORT_TEXT, TEXT, SHORT_BYTES, BYTES, BYTEARRAY = b"\x8cXCB\x96"
# For no items, and for one, two and three.
SMALL_TUPLES = b")\x85\x86\x87"
TUPLE, FROZENSET, EMPTY_LIST, EMPTY_DICT, EMPTY_SET = b"t\x91]}\x8f"
APPEND, APPEND_MANY, STORE, STORE_MANY, ADD_MANY = b"aesu\x90"
REMEMBER, SHORT_RECALL, RECALL = b"\x94hj"
GLOBAL, CALL, NEW, NEW_WITH_KEYWORDS, SET_STATE = b"\x93R\x81\x92b"


class PickleError(Exception):
    __module__ = "_pickle"


class PicklingError(PickleError):
    __module__ = "_pickle"


class UnpicklingError(PickleError):
    __module__ = "_pickle"
