"""The flags as an enumeration. Most programs use none, and are spared loading `enum`."""

from __future__ import annotations

import enum

from . import _parser


class RegexFlag(enum.IntFlag, boundary=enum.KEEP):
    """The options of a pattern."""

    __module__ = "re"

    NOFLAG = 0
    ASCII = A = _parser.ASCII
    IGNORECASE = I = _parser.IGNORECASE  # noqa: E741
    LOCALE = L = _parser.LOCALE
    UNICODE = U = _parser.UNICODE
    MULTILINE = M = _parser.MULTILINE
    DOTALL = S = _parser.DOTALL
    VERBOSE = X = _parser.VERBOSE
    TEMPLATE = T = _parser.TEMPLATE
    DEBUG = _parser.DEBUG

    _numeric_repr_ = hex

    def __repr__(self) -> str:
        return enum.global_flag_repr(self)

    __str__ = __repr__
