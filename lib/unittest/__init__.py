"""Test cases, and a runner that reports on them as text."""

from __future__ import annotations

from ._cases import SkipTest as SkipTest
from ._cases import TestCase as TestCase
from ._cases import expectedFailure as expectedFailure
from ._cases import skip as skip
from ._cases import skipIf as skipIf
from ._cases import skipUnless as skipUnless
from ._running import TestLoader as TestLoader
from ._running import TestResult as TestResult
from ._running import TestSuite as TestSuite
from ._running import TextTestRunner as TextTestRunner
from ._running import main as main

defaultTestLoader = TestLoader()
