"""Only `escape`, which makes text safe to put in HTML."""

from __future__ import annotations

_MARKUP = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_QUOTES = str.maketrans({'"': "&quot;", "'": "&#x27;"})


def escape(s: str, quote: bool = True) -> str:
    return s.translate(_MARKUP | _QUOTES if quote else _MARKUP)
