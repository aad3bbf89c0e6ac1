"""Takes URLs and their queries apart, and puts them together, after RFC 3986. URLs are text, never bytes."""

from __future__ import annotations

import re
from collections import namedtuple
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_URL = re.compile(r"(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?://([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?", re.DOTALL)
_UNRESERVED = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-~"
# The schemes whose URLs have a host, perhaps an empty one, and can be relative.
_HIERARCHICAL = ("file", "ftp", "http", "https", "sftp", "ws", "wss")
_LAST_PORT = 65535


class _Authority:
    """The parts of `netloc`."""

    __slots__ = ()
    netloc: str

    def _credentials(self) -> list[str]:
        credentials, marker, _ = self.netloc.rpartition("@")
        return credentials.split(":", 1) if marker else []

    def _address(self) -> tuple[str, str]:
        address = self.netloc.rpartition("@")[2]
        host, _, port = address[1:].partition("]") if address.startswith("[") else address.partition(":")
        return host, port.removeprefix(":")

    @property
    def username(self) -> str | None:
        return next(iter(self._credentials()), None)

    @property
    def password(self) -> str | None:
        return next(iter(self._credentials()[1:]), None)

    @property
    def hostname(self) -> str | None:
        return self._address()[0].lower() or None

    @property
    def port(self) -> int | None:
        digits = self._address()[1]
        if not digits:
            return None
        if not (digits.isascii() and digits.isdigit()):
            raise ValueError(f"Port could not be cast to integer value as {digits!r}")
        if int(digits) > _LAST_PORT:
            raise ValueError(f"Port out of range 0-{_LAST_PORT}")
        return int(digits)


class SplitResult(namedtuple("SplitResult", "scheme netloc path query fragment"), _Authority):
    __slots__ = ()

    def geturl(self) -> str:
        return urlunsplit(self)


class ParseResult(namedtuple("ParseResult", "scheme netloc path params query fragment"), _Authority):
    __slots__ = ()

    def geturl(self) -> str:
        return urlunparse(self)


DefragResult: Any = namedtuple("DefragResult", "url fragment", module=__name__)


def urlsplit(url: str, scheme: str = "") -> SplitResult:
    own_scheme, *rest = _URL.findall(re.sub(r"^[\0- ]+|[\t\r\n]", "", url))[0]
    return SplitResult(own_scheme.lower() or scheme, *rest)


def urlparse(url: str, scheme: str = "") -> ParseResult:
    """As `urlsplit`, with the parameters of the path's last segment apart."""
    scheme, netloc, path, query, fragment = urlsplit(url, scheme)
    folder, slash, last = path.rpartition("/")
    name, _, params = last.partition(";")
    return ParseResult(scheme, netloc, folder + slash + name, params, query, fragment)


def urlunsplit(components: Any) -> str:
    scheme, netloc, path, query, fragment = components
    if netloc or (scheme in _HIERARCHICAL and not path.startswith("//")):
        path = f"//{netloc or ''}{path and '/' + path.removeprefix('/')}"
    return (
        (f"{scheme}:" if scheme else "") + path + (f"?{query}" if query else "") + (f"#{fragment}" if fragment else "")
    )


def urlunparse(components: Any) -> str:
    scheme, netloc, path, params, query, fragment = components
    return urlunsplit((scheme, netloc, f"{path};{params}" if params else path, query, fragment))


def urldefrag(url: str) -> Any:
    return DefragResult(*url.partition("#")[::2])


def _without_dots(path: str) -> str:
    kept: list[str] = []
    segments = path.removeprefix("/").split("/")
    for segment in segments:
        if segment == "..":
            del kept[-1:]
        elif segment != ".":
            kept.append(segment)
    return "/" * path.startswith("/") + "/".join(kept + [""] * (segments[-1] in (".", "..")))


def urljoin(base: str, url: str) -> str:
    """Return what a URL means in a document whose own URL is `base`."""
    home = urlsplit(base)
    given = urlsplit(url, home.scheme)
    if not (base and url) or given.scheme != home.scheme or given.scheme not in ("", *_HIERARCHICAL):
        return url or base
    if given.netloc:
        return given.geturl()
    if not given.path:
        return home._replace(query=given.query or home.query, fragment=given.fragment).geturl()
    folder = "" if given.path.startswith("/") else home.path[: home.path.rfind("/") + 1]
    return given._replace(netloc=home.netloc, path=_without_dots(folder + given.path)).geturl()


def quote(string: Any, safe: Any = "/", encoding: str | None = None, errors: str | None = None) -> str:
    data = string.encode(encoding or "utf-8", errors or "strict") if isinstance(string, str) else string
    if not isinstance(data, (bytes, bytearray)):
        raise TypeError("quote_from_bytes() expected bytes")
    kept = _UNRESERVED + (safe.encode("ascii", "ignore") if isinstance(safe, str) else safe)
    return "".join([chr(byte) if byte in kept else f"%{byte:02X}" for byte in data])


def quote_plus(string: Any, safe: str = "", encoding: str | None = None, errors: str | None = None) -> str:
    return quote(string, f"{safe} ", encoding, errors).replace(" ", "+")


def unquote(string: str, encoding: str = "utf-8", errors: str = "replace") -> str:
    return re.sub(
        r"(?:%[0-9A-Fa-f]{2})+", lambda run: bytes.fromhex(run[0].replace("%", "")).decode(encoding, errors), string
    )


def unquote_plus(string: str, encoding: str = "utf-8", errors: str = "replace") -> str:
    return unquote(string.replace("+", " "), encoding, errors)


def urlencode(query: Any, doseq: bool = False, safe: str = "", *, quote_via: Any = quote_plus) -> str:
    """Return the query for a mapping, or for pairs. With `doseq`, each item of a sequence gets a field."""

    def encode(value: Any) -> str:
        return quote_via(value if isinstance(value, bytes) else str(value), safe)

    fields: list[str] = []
    for name, value in query.items() if hasattr(query, "items") else query:
        is_sequence = doseq and hasattr(value, "__len__") and not isinstance(value, (str, bytes))
        fields += [f"{encode(name)}={encode(each)}" for each in (value if is_sequence else [value])]
    return "&".join(fields)


def parse_qsl(qs: str, keep_blank_values: bool = False, *, separator: str = "&") -> list[tuple[str, str]]:
    fields = [field.partition("=") for field in qs.split(separator) if field]
    return [(unquote_plus(name), unquote_plus(value)) for name, _, value in fields if value or keep_blank_values]


def parse_qs(qs: str, keep_blank_values: bool = False, *, separator: str = "&") -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for name, value in parse_qsl(qs, keep_blank_values, separator=separator):
        values.setdefault(name, []).append(value)
    return values
