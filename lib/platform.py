"""Names for the operating system and for this implementation of Python."""

from __future__ import annotations

import sys

_SYSTEMS = {"win32": "Windows", "freebsd": "FreeBSD", "openbsd": "OpenBSD"}


def system() -> str:
    return _SYSTEMS.get(sys.platform, sys.platform.capitalize())


def python_implementation() -> str:
    return "RSVP"


def python_version() -> str:
    return sys.version.split()[0]


def python_version_tuple() -> tuple[str, ...]:
    return tuple(python_version().split("."))
