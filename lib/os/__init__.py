"""Files, folders and the environment."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import generic_alias, has_special, to_index
from _core.system.console import builtin_open, check_system_call
from _core.system.imports import USER_MODULES
from _environment import environ as environ
from _file_status import DIRECTORY, REGULAR_FILE, SYMBOLIC_LINK, ask_names, kind_of, stat
from _file_status import stat_result as stat_result
from _system_errors import describe_error, path_bytes, path_text, plain_path, system_path

from . import path

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, NoReturn

name, linesep = "posix", "\n"
sep, altsep, extsep, pathsep = path.sep, path.altsep, path.extsep, path.pathsep
curdir, pardir, devnull = path.curdir, path.pardir, path.devnull
F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
SEEK_SET, SEEK_CUR, SEEK_END = 0, 1, 2
O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND = 0, 1, 2, 0o100, 0o200, 0o1000, 0o2000

error = OSError
fspath, fsencode, fsdecode, strerror = plain_path, path_bytes, path_text, describe_error

USER_MODULES.setdefault("os.path", path)


class _PathLikeClass(type):
    def __instancecheck__(cls, value: Any) -> bool:
        return has_special(value, "__fspath__") if cls is PathLike else super().__instancecheck__(value)


class PathLike(metaclass=_PathLikeClass):
    """Any object with `__fspath__`."""

    __class_getitem__ = classmethod(generic_alias)


def getenv(key: str, default: Any = None) -> Any:
    return environ.get(key, default)


def getpid() -> int:
    return kernel.process_id()


def cpu_count() -> int:
    """Return 1: a program has one thread."""
    return 1


def system(command: Any) -> NoReturn:
    raise NotImplementedError("os.system() is not supported: RSVP starts no other processes")


def urandom(size: int, /) -> bytes:
    """Return random bytes from the system."""
    return kernel.host_entropy(to_index(size))


def getcwd() -> str:
    return ask_names("getcwd", "")[0]


def listdir(path: Any = None) -> list[Any]:
    """Return the names in a folder."""
    return ask_names("listdir", "." if path is None else path)


def readlink(path: Any) -> Any:
    return ask_names("readlink", path)[0]


def lstat(path: Any) -> Any:
    return stat(path, follow_symlinks=False)


def fstat(fd: int) -> Any:
    return stat(to_index(fd))


def _change(change: str, target: Any, other: Any = None, mode: int = 0) -> None:
    second = None if other is None else plain_path(other)
    outcome = kernel.path_change(change, system_path(target), system_path(second or b""), to_index(mode))
    check_system_call(outcome, plain_path(target), second)


def access(path: Any, mode: int) -> bool:
    return kernel.path_change("access", system_path(path), b"", to_index(mode)) == 0


def chdir(path: Any) -> None:
    _change("chdir", path)


def chmod(path: Any, mode: int) -> None:
    _change("chmod", path, None, mode)


def mkdir(path: Any, mode: int = 0o777) -> None:
    _change("mkdir", path, None, mode)


def rmdir(path: Any) -> None:
    _change("rmdir", path)


def remove(path: Any) -> None:
    _change("unlink", path)


def rename(src: Any, dst: Any) -> None:
    _change("rename", src, plain_path(dst))


def symlink(src: Any, dst: Any, target_is_directory: bool = False) -> None:
    _change("symlink", src, plain_path(dst))


unlink = remove
replace = rename


def _parent(folder: Any) -> str:
    return path.dirname(path_text(folder).rstrip("/"))


def makedirs(name: Any, mode: int = 0o777, exist_ok: bool = False) -> None:
    """Make a folder, and those above it that are missing."""
    parent = _parent(name)
    if parent and not path.exists(parent):
        makedirs(parent, exist_ok=True)
    if not (exist_ok and path.isdir(name)):
        mkdir(name, mode)


def removedirs(name: Any) -> None:
    """Remove a folder, and those above it that this leaves empty."""
    rmdir(name)
    parent = _parent(name)
    while parent and kernel.path_change("rmdir", system_path(parent), b"", 0) == 0:
        parent = _parent(parent)


class DirEntry:
    """A name in a folder."""

    def __init__(self, folder: Any, name: str) -> None:
        self.name = name
        self.path = path.join(folder, name)

    def __fspath__(self) -> str:
        return self.path

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return kind_of(self.path, follow_symlinks) == DIRECTORY

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return kind_of(self.path, follow_symlinks) == REGULAR_FILE

    def is_symlink(self) -> bool:
        return kind_of(self.path, False) == SYMBOLIC_LINK

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        return stat(self.path, follow_symlinks=follow_symlinks)


@kernel.named("ScandirIterator")
class _Entries:
    def __init__(self, folder: Any) -> None:
        self._folder = folder
        self._names = iter(listdir(folder))

    def __iter__(self) -> _Entries:
        return self

    def __next__(self) -> DirEntry:
        return DirEntry(self._folder, next(self._names))

    __enter__ = __iter__

    def __exit__(self, *details: Any) -> None:
        self.close()

    def close(self) -> None:
        self._names = iter(())


def scandir(path: Any = None) -> _Entries:
    """Return an iterator over the entries of a folder."""
    return _Entries("." if path is None else path)


def walk(
    top: Any, topdown: bool = True, onerror: Any = None, followlinks: bool = False
) -> Iterator[tuple[str, list[str], list[str]]]:
    """Yield each folder of a tree, with the names of the folders and of the files in it."""
    root = plain_path(top)
    try:
        names = listdir(root)
    except OSError as failure:
        if onerror is not None:
            onerror(failure)
        return
    folders: list[str] = []
    files: list[str] = []
    for each in names:
        (folders if path.isdir(path.join(root, each)) else files).append(each)
    if topdown:
        yield root, folders, files
    for each in folders:
        inner = path.join(root, each)
        if followlinks or not path.islink(inner):
            yield from walk(inner, topdown, onerror, followlinks)
    if not topdown:
        yield root, folders, files


def open(path: Any, flags: int, mode: int = 0o777) -> int:
    """Open a file, and return its number."""
    from _io.raw import open_handle

    return open_handle(plain_path(path), to_index(flags), to_index(mode))


def fdopen(fd: int, *args: Any, **keywords: Any) -> Any:
    return builtin_open(to_index(fd), *args, **keywords)


def read(fd: int, length: int, /) -> bytes:
    from _io.raw import read_handle

    return read_handle(to_index(fd), to_index(length))


def write(fd: int, data: Any, /) -> int:
    from _io.raw import write_handle

    return write_handle(to_index(fd), data)


def close(fd: int) -> None:
    check_system_call(kernel.file_close(to_index(fd)))


def isatty(fd: int, /) -> bool:
    return kernel.stream_is_terminal(to_index(fd))
