"""Paths as objects, in the POSIX form."""

from __future__ import annotations

import os
from functools import total_ordering
from typing import TYPE_CHECKING

from _core.objects.protocols import has_special
from _core.system.console import builtin_open

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def _parts_of(segments: tuple[Any, ...]) -> tuple[str, ...]:
    """The names in a path, after "/" if it is absolute."""
    text = os.path.join("", *[os.fspath(segment) for segment in segments])
    names = [name for name in text.split("/") if name not in ("", ".")]
    return ("/", *names) if text.startswith("/") else tuple(names)


@total_ordering
class PurePath:
    """A path that never looks at the file system."""

    __slots__ = ("_parts",)
    _parts: tuple[str, ...]
    drive = ""
    parts = property(lambda path: path._parts)
    root = anchor = property(lambda path: "/" if path.is_absolute() else "")

    def __new__(cls, *segments: Any) -> Any:
        path = object.__new__({PurePath: PurePosixPath, Path: PosixPath}.get(cls, cls))
        path._parts = _parts_of(segments)
        return path

    def __str__(self) -> str:
        return os.path.join("", *self._parts) or "."

    __fspath__ = as_posix = __str__

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def __reduce__(self) -> Any:
        return type(self), self._parts

    def __eq__(self, other: Any) -> Any:
        return self._parts == other._parts if isinstance(other, PurePath) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return self._parts < other._parts if isinstance(other, PurePath) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts)

    def __truediv__(self, other: Any) -> Any:
        return self.joinpath(other) if isinstance(other, str) or has_special(other, "__fspath__") else NotImplemented

    def __rtruediv__(self, other: Any) -> Any:
        return type(self)(other, self) if isinstance(other, str) else NotImplemented

    def joinpath(self, *segments: Any) -> Any:
        return type(self)(self, *segments)

    def is_absolute(self) -> bool:
        return self._parts[:1] == ("/",)

    @property
    def name(self) -> str:
        return "".join(self._parts[-1:]).strip("/")

    @property
    def suffix(self) -> str:
        stem, _, ending = self.name.rpartition(".")
        return f".{ending}" if stem and ending else ""

    @property
    def suffixes(self) -> list[str]:
        return [f".{ending}" for ending in self.name.lstrip(".").split(".")[1:]] if self.suffix else []

    @property
    def stem(self) -> str:
        return self.name.removesuffix(self.suffix)

    @property
    def parent(self) -> Any:
        return type(self)(*self._parts[:-1]) if self.name else self

    @property
    def parents(self) -> tuple[Any, ...]:
        return (self.parent, *self.parent.parents) if self.name else ()

    def with_name(self, name: str) -> Any:
        if not self.name:
            raise ValueError(f"{self!r} has an empty name")
        if name in ("", ".") or "/" in name:
            raise ValueError(f"Invalid name {name!r}")
        return self.parent / name

    def with_stem(self, stem: str) -> Any:
        return self.with_name(stem + self.suffix)

    def with_suffix(self, suffix: str) -> Any:
        if suffix == "." or "/" in suffix or suffix[:1] not in ("", "."):
            raise ValueError(f"Invalid suffix {suffix!r}")
        return self.with_name(self.stem + suffix)

    def is_relative_to(self, *other: Any) -> bool:
        base = PurePath(*other)
        return self._parts[: len(base._parts)] == base._parts and self.is_absolute() == base.is_absolute()

    def relative_to(self, *other: Any) -> Any:
        base = PurePath(*other)
        if not self.is_relative_to(base):
            raise ValueError(
                f"{str(self)!r} is not in the subpath of {str(base)!r} "
                "OR one path is relative and the other is absolute."
            )
        return type(self)(*self._parts[len(base._parts) :])

    def match(self, path_pattern: str) -> bool:
        """Return whether the path ends as a shell pattern does."""
        from fnmatch import fnmatch

        patterns = _parts_of((path_pattern,))
        if not patterns:
            raise ValueError("empty pattern")
        return len(patterns) <= len(self._parts) and all(map(fnmatch, self._parts[-len(patterns) :], patterns))


class PurePosixPath(PurePath):
    __slots__ = ()


class Path(PurePath):
    """A path with the operations of the file system."""

    __slots__ = ()

    @classmethod
    def cwd(cls) -> Any:
        return cls(os.getcwd())

    @classmethod
    def home(cls) -> Any:
        return cls("~").expanduser()

    def expanduser(self) -> Any:
        return type(self)(os.path.expanduser(self))

    def absolute(self) -> Any:
        return self.cwd() / self

    def resolve(self, strict: bool = False) -> Any:
        return type(self)(os.path.realpath(self, strict=strict))

    def readlink(self) -> Any:
        return type(self)(os.readlink(self))

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        return os.stat(self, follow_symlinks=follow_symlinks)

    def exists(self) -> bool:
        return os.path.exists(self)

    def is_dir(self) -> bool:
        return os.path.isdir(self)

    def is_file(self) -> bool:
        return os.path.isfile(self)

    def is_symlink(self) -> bool:
        return os.path.islink(self)

    def samefile(self, other_path: Any) -> bool:
        return os.path.samefile(self, other_path)

    def iterdir(self) -> Iterator[Any]:
        for name in os.listdir(self):
            yield self / name

    def glob(self, pattern: str) -> Iterator[Any]:
        from glob import iglob

        if pattern.endswith("**"):
            yield self
            pattern += "/"
        for found in iglob(pattern, root_dir=self, recursive=True, include_hidden=True):
            yield self / found

    def rglob(self, pattern: str) -> Iterator[Any]:
        return self.glob(f"**/{pattern}")

    def open(self, mode: str = "r", *args: Any, **options: Any) -> Any:
        return builtin_open(str(self), mode, *args, **options)

    def read_text(self, encoding: str | None = None, errors: str | None = None) -> str:
        with self.open(encoding=encoding, errors=errors) as file:
            return file.read()

    def read_bytes(self) -> bytes:
        with self.open("rb") as file:
            return file.read()

    def write_text(self, data: str, encoding: Any = None, errors: Any = None, newline: Any = None) -> int:
        if not isinstance(data, str):
            raise TypeError(f"data must be str, not {type(data).__name__}")
        with self.open("w", encoding=encoding, errors=errors, newline=newline) as file:
            return file.write(data)

    def write_bytes(self, data: Any) -> int:
        view = memoryview(data)
        with self.open("wb") as file:
            return file.write(view)

    def touch(self, mode: int = 0o666, exist_ok: bool = True) -> None:
        """Make the file if it is missing. The times of one that exists stay as they are."""
        os.close(os.open(self, os.O_WRONLY | os.O_CREAT | (0 if exist_ok else os.O_EXCL), mode))

    def mkdir(self, mode: int = 0o777, parents: bool = False, exist_ok: bool = False) -> None:
        if not (exist_ok and self.is_dir()):
            (os.makedirs if parents else os.mkdir)(self, mode)

    def chmod(self, mode: int) -> None:
        os.chmod(self, mode)

    def symlink_to(self, target: Any, target_is_directory: bool = False) -> None:
        os.symlink(target, self)

    def rename(self, target: Any) -> Any:
        os.rename(self, target)
        return type(self)(target)

    replace = rename

    def rmdir(self) -> None:
        os.rmdir(self)

    def unlink(self, missing_ok: bool = False) -> None:
        if not missing_ok or os.path.lexists(self):
            os.remove(self)


class PosixPath(Path, PurePosixPath):
    __slots__ = ()
