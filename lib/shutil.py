"""Copies, moves and removes files and trees of folders."""

from __future__ import annotations

import os
from collections import namedtuple
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_CHUNK = 1 << 20
_TerminalSize: Any = namedtuple("terminal_size", "columns lines", module="os")


class Error(OSError): ...


class SameFileError(Error): ...


def copyfileobj(fsrc: Any, fdst: Any, length: int = _CHUNK) -> None:
    while chunk := fsrc.read(length):
        fdst.write(chunk)


def copyfile(src: Any, dst: Any) -> Any:
    if os.path.exists(src) and os.path.exists(dst) and os.path.samefile(src, dst):
        raise SameFileError(f"{src!r} and {dst!r} are the same file")
    with open(src, "rb") as source, open(dst, "wb") as target:
        copyfileobj(source, target)
    return dst


def _destination(src: Any, dst: Any) -> Any:
    return os.path.join(dst, os.path.basename(os.fspath(src).rstrip("/"))) if os.path.isdir(dst) else dst


def copy(src: Any, dst: Any) -> Any:
    """Copy a file's data and permissions, to a path or into a folder."""
    target = copyfile(src, _destination(src, dst))
    os.chmod(target, os.stat(src).st_mode & 0o7777)
    return target


def copytree(src: Any, dst: Any, *, dirs_exist_ok: bool = False) -> Any:
    names = os.listdir(src)
    os.makedirs(dst, exist_ok=dirs_exist_ok)
    for name in names:
        source, target = os.path.join(src, name), os.path.join(dst, name)
        if os.path.isdir(source):
            copytree(source, target, dirs_exist_ok=dirs_exist_ok)
        else:
            copy(source, target)
    return dst


def move(src: Any, dst: Any) -> Any:
    """Move a file or folder within one file system, to a path or into a folder."""
    target = _destination(src, dst)
    if target is not dst and os.path.exists(target):
        raise Error(f"Destination path '{target}' already exists")
    os.rename(src, target)
    return target


def rmtree(path: Any, ignore_errors: bool = False) -> None:
    """Remove a folder and all that it holds. Links are removed, and never followed."""
    try:
        if os.path.islink(path):
            raise OSError("Cannot call rmtree on a symbolic link")
        for entry in os.scandir(path):
            if entry.is_dir(follow_symlinks=False):
                rmtree(entry.path, ignore_errors)
            else:
                os.remove(entry.path)
        os.rmdir(path)
    except OSError:
        if not ignore_errors:
            raise


def get_terminal_size(fallback: tuple[int, int] = (80, 24)) -> Any:
    """Return the size that COLUMNS and LINES give, or else the fallback. The terminal is not asked."""
    given = [os.environ.get(name, "") for name in ("COLUMNS", "LINES")]
    return _TerminalSize(*[(int(text) if text.isdecimal() else 0) or other for text, other in zip(given, fallback)])
