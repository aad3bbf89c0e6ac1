"""Files and folders under new names, which are removed when closed or at exit."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from _core.system.program import EXIT_CALLS

if TYPE_CHECKING:
    from typing import Any


def gettempdir() -> str:
    folders = [os.environ.get(name, "") for name in ("TMPDIR", "TEMP", "TMP")]
    return os.path.abspath(next(filter(os.path.isdir, [*folders, "/tmp", "."])))


def _create(make: Any, suffix: str | None, prefix: str | None, folder: Any) -> tuple[Any, str]:
    while True:
        name = f"{'tmp' if prefix is None else prefix}{os.urandom(4).hex()}{suffix or ''}"
        path = os.path.abspath(os.path.join(gettempdir() if folder is None else folder, name))
        try:
            return make(path), path
        except FileExistsError:
            continue


def mkdtemp(suffix: str | None = None, prefix: str | None = None, dir: Any = None) -> str:
    return _create(lambda path: os.mkdir(path, 0o700), suffix, prefix, dir)[1]


def mkstemp(
    suffix: str | None = None, prefix: str | None = None, dir: Any = None, text: bool = False
) -> tuple[int, str]:
    return _create(lambda path: os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o600), suffix, prefix, dir)


class TemporaryDirectory:
    def __init__(self, suffix: str | None = None, prefix: str | None = None, dir: Any = None) -> None:
        self.name = mkdtemp(suffix, prefix, dir)
        self._exists = True
        EXIT_CALLS.append((self.cleanup, (), {}))

    def cleanup(self) -> None:
        from shutil import rmtree

        if self._exists and os.path.exists(self.name):
            rmtree(self.name)
        self._exists = False

    def __enter__(self) -> str:
        return self.name

    def __exit__(self, *details: Any) -> None:
        self.cleanup()


class NamedTemporaryFile:
    """An open file, with its path as `name`."""

    def __init__(
        self,
        mode: str = "w+b",
        buffering: int = -1,
        encoding: str | None = None,
        newline: str | None = None,
        suffix: str | None = None,
        prefix: str | None = None,
        dir: Any = None,
        delete: bool = True,
    ) -> None:
        handle, self.name = mkstemp(suffix, prefix, dir)
        self.file = os.fdopen(handle, mode, buffering, encoding, newline=newline)
        self.delete = delete
        EXIT_CALLS.append((self.close, (), {}))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.file, name)

    def __iter__(self) -> Any:
        return iter(self.file)

    def close(self) -> None:
        if not self.file.closed:
            self.file.close()
            if self.delete:
                os.remove(self.name)

    def __enter__(self) -> NamedTemporaryFile:
        return self

    def __exit__(self, *details: Any) -> None:
        self.close()


TemporaryFile = NamedTemporaryFile
