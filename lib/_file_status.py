"""What is known of a file, for `os` and `os.path`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.console import check_system_call
from _core.system.program import flush_forgotten_streams
from _records import Record
from _system_errors import path_text, plain_path, system_path

if TYPE_CHECKING:
    from typing import Any

KIND_BITS, REGULAR_FILE, DIRECTORY, SYMBOLIC_LINK = 0o170000, 0o100000, 0o040000, 0o120000


class stat_result(Record):
    """A file's status. Its times are whole seconds as items, and floats as attributes."""

    __module__ = "os"
    _fields = (
        *("st_mode", "st_ino", "st_dev", "st_nlink", "st_uid", "st_gid", "st_size"),
        *("st_atime", "st_mtime", "st_ctime"),
    )


def _raw_status(path: Any, follows_links: bool) -> Any:
    flush_forgotten_streams()
    return kernel.file_status(path if isinstance(path, int) else system_path(path), follows_links)


def stat(path: Any, *, follow_symlinks: bool = True) -> Any:
    """Return the status of the file with this path or number."""
    fields = _raw_status(path, bool(follow_symlinks))
    check_system_call(fields, path if isinstance(path, int) else plain_path(path))
    status = stat_result([int(field) for field in fields])
    for name, seconds in zip(stat_result._fields[7:], fields[7:]):
        kernel.own_store(status, name, seconds)
        kernel.own_store(status, f"{name}_ns", int(seconds * 1e9))
    return status


def kind_of(path: Any, follows_links: bool = True) -> int | None:
    """The kind bits of a file's mode, or None if it cannot be reached."""
    try:
        fields = _raw_status(path, bool(follows_links))
    except ValueError:
        return None
    return None if isinstance(fields, int) else fields[0] & KIND_BITS


def ask_names(query: str, path: Any) -> list[Any]:
    """Names from the system, of the same type as the path that was asked about."""
    given = plain_path(path)
    names = check_system_call(kernel.path_names(query, system_path(given)), given or None)
    return names if isinstance(given, bytes) else [path_text(name) for name in names]
