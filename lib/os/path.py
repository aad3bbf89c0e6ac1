"""Take POSIX paths apart, put them together, and ask about the files they name. A path is a str or path-like."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _environment import environ as _environ
from _file_status import DIRECTORY, REGULAR_FILE, SYMBOLIC_LINK, ask_names, kind_of, stat
from _system_errors import plain_path

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

sep, altsep, extsep, pathsep = "/", None, ".", ":"
curdir, pardir, devnull = ".", "..", "/dev/null"

_MOST_LINKS = 40


def _text(path: Any) -> str:
    text = plain_path(path)
    if isinstance(text, bytes):
        raise TypeError("os.path does not support bytes paths here; use os.fsdecode")
    return text


def isabs(s: Any) -> bool:
    return _text(s).startswith("/")


def normcase(s: Any) -> str:
    return _text(s)


def join(a: Any, *p: Any) -> str:
    """Join parts with slashes. An absolute part discards those before it."""
    path = _text(a)
    for given in p:
        if not isinstance(given, (str, bytes)) and not hasattr(given, "__fspath__"):
            raise TypeError(f"join() argument must be str, bytes, or os.PathLike object, not {type(given).__name__!r}")
        part = _text(given)
        if part.startswith("/") or not path:
            path = part
        else:
            path += part if path.endswith("/") else f"/{part}"
    return path


def split(p: Any) -> tuple[str, str]:
    """Return the folder and the last part."""
    head, slash, tail = _text(p).rpartition("/")
    return head.rstrip("/") or head + slash, tail


def basename(p: Any) -> str:
    return split(p)[1]


def dirname(p: Any) -> str:
    return split(p)[0]


def splitext(p: Any) -> tuple[str, str]:
    """Return the path without its extension, and the extension. Dots that start a name do not count."""
    path = _text(p)
    if "." not in basename(path).lstrip("."):
        return path, ""
    dot = path.rfind(".")
    return path[:dot], path[dot:]


def splitdrive(p: Any) -> tuple[str, str]:
    return "", _text(p)


def _parts(path: str) -> list[str]:
    return [part for part in path.split("/") if part and part != "."]


def normpath(path: Any) -> str:
    """Remove repeated slashes, `.`, and `..` with what precedes it."""
    text = _text(path)
    slashes = len(text) - len(text.lstrip("/"))
    root = "//" if slashes == 2 else "/" if slashes else ""
    kept: list[str] = []
    for part in _parts(text):
        if part == ".." and kept and kept[-1] != "..":
            kept.pop()
        elif part != ".." or not root:
            kept.append(part)
    return root + "/".join(kept) or "."


def _from_root(path: Any) -> str:
    return _text(path) if isabs(path) else join(ask_names("getcwd", "")[0], path)


def abspath(path: Any) -> str:
    return normpath(_from_root(path))


def realpath(filename: Any, *, strict: bool = False) -> str:
    """Return the absolute path without symbolic links."""
    if strict:
        stat(filename)
    resolved = "/"
    waiting = _parts(_from_root(filename))
    links = 0
    while waiting:
        candidate = normpath(join(resolved, waiting.pop(0)))
        if links < _MOST_LINKS and islink(candidate):
            links += 1
            target = ask_names("readlink", candidate)[0]
            waiting[:0] = _parts(target)
            candidate = "/" if isabs(target) else resolved
        resolved = candidate
    return resolved


def commonprefix(m: Iterable[Any]) -> Any:
    """Return the longest start that all the strings, or lists, share."""
    items = [item if isinstance(item, (list, tuple)) else _text(item) for item in m]
    if not items:
        return ""
    length = 0
    for column in zip(*items):
        if column.count(column[0]) != len(column):
            break
        length += 1
    return items[0][:length]


def commonpath(paths: Iterable[Any]) -> str:
    """Return the deepest folder or file that all the paths lie in."""
    texts = [_text(path) for path in paths]
    if not texts:
        raise ValueError("commonpath() arg is an empty sequence")
    if len({isabs(text) for text in texts}) > 1:
        raise ValueError("Can't mix absolute and relative paths")
    return ("/" if isabs(texts[0]) else "") + "/".join(commonprefix([_parts(text) for text in texts]))


def relpath(path: Any, start: Any = None) -> str:
    """Return the way to a path from a folder, by default the working one."""
    if not _text(path):
        raise ValueError("no path specified")
    target = _parts(abspath(path))
    origin = _parts(abspath("." if start is None else start))
    shared = len(commonprefix([target, origin]))
    return "/".join([".."] * (len(origin) - shared) + target[shared:]) or "."


def expanduser(path: Any) -> str:
    """Replace a `~` at the start with the value of HOME."""
    text = _text(path)
    if text.partition("/")[0] != "~" or "HOME" not in _environ:
        return text
    return _environ["HOME"].rstrip("/") + text[1:] or "/"


def expandvars(path: Any) -> str:
    """Replace `$NAME` and `${NAME}` with the variables that are set."""
    text, *pieces = _text(path).split("$")
    for piece in pieces:
        if piece.startswith("{") and "}" in piece:
            name, _, rest = piece[1:].partition("}")
        else:
            length = 0
            while length < len(piece) and (piece[length].isalnum() or piece[length] == "_"):
                length += 1
            name, rest = piece[:length], piece[length:]
        text += _environ[name] + rest if name in _environ else f"${piece}"
    return text


def exists(path: Any) -> bool:
    return kind_of(path) is not None


def lexists(path: Any) -> bool:
    return kind_of(path, False) is not None


def isfile(path: Any) -> bool:
    return kind_of(path) == REGULAR_FILE


def isdir(s: Any) -> bool:
    return kind_of(s) == DIRECTORY


def islink(path: Any) -> bool:
    return kind_of(path, False) == SYMBOLIC_LINK


def getsize(filename: Any) -> int:
    return stat(filename).st_size


def getatime(filename: Any) -> float:
    return stat(filename).st_atime


def getmtime(filename: Any) -> float:
    return stat(filename).st_mtime


def getctime(filename: Any) -> float:
    return stat(filename).st_ctime


def samefile(f1: Any, f2: Any) -> bool:
    return stat(f1)[1:3] == stat(f2)[1:3]
