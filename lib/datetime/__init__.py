"""Dates, times of day, and the spans between them."""

from __future__ import annotations

from ._dates import MAXYEAR, MINYEAR, date
from ._moments import datetime
from ._spans import timedelta
from ._times import time
from ._zones import timezone, tzinfo

__all__ = ["date", "datetime", "time", "timedelta", "timezone", "tzinfo", "MINYEAR", "MAXYEAR", "UTC"]

UTC = timezone.utc
