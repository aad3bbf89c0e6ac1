"""Reading and writing JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .decoder import JSONDecodeError, JSONDecoder
from .encoder import JSONEncoder

if TYPE_CHECKING:
    from typing import Any

__all__ = ["JSONDecodeError", "JSONDecoder", "JSONEncoder", "dump", "dumps", "load", "loads"]

_plain_encoder = JSONEncoder()
_plain_decoder = JSONDecoder()


def _encoder(cls: type[JSONEncoder] | None, options: dict[str, Any]) -> JSONEncoder:
    if cls is None:
        return JSONEncoder(**options) if options else _plain_encoder
    # A subclass may name any of the standard options in its own signature, and expects to be given them all.
    standard = {"skipkeys": False, "ensure_ascii": True, "check_circular": True, "allow_nan": True, "sort_keys": False}
    return cls(**{**standard, "indent": None, "separators": None, "default": None, **options})


def dumps(obj: Any, *, cls: type[JSONEncoder] | None = None, **options: Any) -> str:
    """Returns `obj` as JSON text. The options are those of JSONEncoder."""
    return _encoder(cls, options).encode(obj)


def dump(obj: Any, fp: Any, *, cls: type[JSONEncoder] | None = None, **options: Any) -> None:
    """Writes `obj` to a text file as JSON. The options are those of JSONEncoder."""
    encoder = _encoder(cls, options)
    fp.write(encoder.encode(obj) if cls is None else "".join(encoder.iterencode(obj)))


def detect_encoding(data: bytes | bytearray) -> str:
    """Names the encoding of a document from its byte order mark, or from the zero bytes around its first character."""
    if data.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return "utf-32"
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "utf-16"
    if data.startswith(b"\xef\xbb\xbf"):
        return "utf-8-sig"
    if len(data) >= 2 and data[0] == 0:
        return "utf-16-be" if data[1] else "utf-32-be"
    if len(data) >= 2 and data[1] == 0:
        return "utf-32-le" if data[2:4] == b"\0\0" else "utf-16-le"
    return "utf-8"


def loads(s: Any, *, cls: type[JSONDecoder] | None = None, **options: Any) -> Any:
    """Returns the value of a JSON document. The options are those of JSONDecoder."""
    if isinstance(s, (bytes, bytearray)):
        s = s.decode(detect_encoding(s), "surrogatepass")
    elif not isinstance(s, str):
        raise TypeError(f"the JSON object must be str, bytes or bytearray, not {type(s).__name__}")
    elif s.startswith("\ufeff"):
        raise JSONDecodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", s, 0)
    if cls is None and not options:
        return _plain_decoder.decode(s)
    return (cls or JSONDecoder)(**options).decode(s)


def load(fp: Any, *, cls: type[JSONDecoder] | None = None, **options: Any) -> Any:
    """Returns the value of the JSON document in a file. The options are those of JSONDecoder."""
    return loads(fp.read(), cls=cls, **options)
