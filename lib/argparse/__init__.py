"""Parses a program's arguments, and writes its help."""

from __future__ import annotations

from ._actions import SUPPRESS as SUPPRESS
from ._actions import Action as Action
from ._actions import ArgumentError as ArgumentError
from ._actions import ArgumentTypeError as ArgumentTypeError
from ._actions import BooleanOptionalAction as BooleanOptionalAction
from ._actions import FileType as FileType
from ._actions import Namespace as Namespace
from ._help import ArgumentDefaultsHelpFormatter as ArgumentDefaultsHelpFormatter
from ._help import HelpFormatter as HelpFormatter
from ._help import RawDescriptionHelpFormatter as RawDescriptionHelpFormatter
from ._help import RawTextHelpFormatter as RawTextHelpFormatter
from ._parser import ArgumentParser as ArgumentParser

OPTIONAL, ZERO_OR_MORE, ONE_OR_MORE, REMAINDER = "?", "*", "+", "..."
