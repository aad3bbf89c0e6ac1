"""The rarer parts of importing: relative names, and what to say when an import fails."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.modules import Module, load_from_scope
from _core.system.imports import LIBRARY_MODULES, RUNNING_MODULES, USER_MODULES

if TYPE_CHECKING:
    from typing import Any

STANDARD_MODULES = (
    "abc aifc antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii bisect "
    "builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys compileall "
    "concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm "
    "decimal difflib dis distutils doctest email encodings ensurepip enum errno faulthandler fcntl filecmp "
    "fileinput fnmatch fractions ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip "
    "hashlib heapq hmac html http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword "
    "lib2to3 linecache locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt "
    "multiprocessing netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev pathlib "
    "pdb pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd "
    "py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter runpy "
    "sched secrets select selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd "
    "sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau "
    "symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios textwrap this threading time timeit "
    "tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata "
    "unittest urllib uu uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp "
    "zipfile zipimport zlib zoneinfo _thread "
)


def _global_of(scope: Any, name: str) -> Any:
    value = kernel.own_get(scope, name) if kernel.is_instance(scope, Module) else load_from_scope(scope, name)
    return None if value is kernel.MISSING else value


def absolute_name(name: str, level: int, scope: Any) -> str:
    package = _global_of(scope, "__package__")
    if package is None:
        package = _global_of(scope, "__name__") or ""
        if _global_of(scope, "__path__") is None:
            package = package.rpartition(".")[0]
    if not package:
        raise ImportError("attempted relative import with no known parent package")
    parts = package.split(".")
    if level > len(parts):
        raise ImportError("attempted relative import beyond top-level package")
    base = ".".join(parts[: len(parts) - level + 1])
    return f"{base}.{name}" if name else base


def missing_module(name: str, in_library: bool) -> ImportError:
    modules = LIBRARY_MODULES if in_library else USER_MODULES
    if name in modules:
        return ModuleNotFoundError(f"import of {name} halted; None in sys.modules", name=name)
    package = name.rpartition(".")[0]
    if package and not hasattr(modules.get(package), "__path__"):
        return ModuleNotFoundError(f"No module named {name!r}; {package!r} is not a package", name=name)
    error = ModuleNotFoundError(f"No module named {name!r}", name=name)
    if name in STANDARD_MODULES.split():
        error.add_note(f"{name!r} is a standard module of Python that RSVP does not provide.")
    return error


def unbound_submodule(module: Any, name: str) -> Any:
    """A submodule that is still being imported, and so is not yet bound on its package. Else an ImportError."""
    package = getattr(module, "__name__", "<unknown module name>")
    modules = LIBRARY_MODULES if LIBRARY_MODULES.get(package) is module else USER_MODULES
    submodule = modules.get(f"{package}.{name}")
    if submodule is not None:
        return submodule
    file = getattr(module, "__file__", None)
    source = repr(package)
    if package != "__main__" and any(running is module for running in RUNNING_MODULES):
        source = f"partially initialized module {source} (most likely due to a circular import)"
    raise ImportError(
        f"cannot import name {name!r} from {source} ({file or 'unknown location'})", name=package, path=file
    )
