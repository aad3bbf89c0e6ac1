"""Stand-ins that record how they are used, and a way of putting them in place for the length of a test."""

from __future__ import annotations

from ._calls import ANY as ANY
from ._calls import DEFAULT as DEFAULT
from ._calls import call as call
from ._calls import sentinel as sentinel
from ._mocks import MagicMock as MagicMock
from ._mocks import Mock as Mock
from ._mocks import PropertyMock as PropertyMock
from ._patching import mock_open as mock_open
from ._patching import patch as patch
