"""Finds what two sequences have in common, and lays out their differences."""

from __future__ import annotations

from ._layouts import IS_CHARACTER_JUNK as IS_CHARACTER_JUNK
from ._layouts import Differ as Differ
from ._layouts import context_diff as context_diff
from ._layouts import ndiff as ndiff
from ._layouts import restore as restore
from ._layouts import unified_diff as unified_diff
from ._matching import Match as Match
from ._matching import SequenceMatcher as SequenceMatcher
from ._matching import get_close_matches as get_close_matches
