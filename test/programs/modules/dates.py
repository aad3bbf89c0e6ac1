import calendar
import copy
import time as clocks
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo


def attempt(action):
    try:
        print(repr(action()))
    except (ValueError, TypeError, OverflowError) as error:
        print(type(error).__name__, error)


span = timedelta(weeks=1, hours=-1.5, microseconds=2.5)
for value in (span, -span, span * 0.3, span / 7, span // 3, timedelta(), timedelta(1), timedelta.max, abs(-span)):
    print(value, repr(value), value.total_seconds(), bool(value))
print(divmod(span, timedelta(hours=5)), span / timedelta(days=1), sum([span, span], timedelta()), span > timedelta(6))

day = date(2024, 2, 29)
print(day, repr(day), day.toordinal(), day.weekday(), day.isocalendar(), day.ctime(), day.timetuple())
print(day + timedelta(366), day - date(1, 1, 1), timedelta(1) + day, day.replace(day=1), date.fromordinal(730120))
print(f"{day:%A %d %B %Y, day %j, week %V of %G}", date.fromisocalendar(2020, 53, 7), date(2021, 1, 3).isocalendar())
print(date.fromisoformat("20240105"), date.fromisoformat("2024-W10-3"), date.min, date.max, {day: 1}[copy.copy(day)])

india = timezone(timedelta(hours=5, minutes=30))
moment = datetime(2023, 12, 31, 23, 30, 5, 1200, india)
print(moment, repr(moment), moment.timestamp(), moment.astimezone(UTC), moment.tzname(), moment.utctimetuple())
print(moment.strftime("%y-%m-%d %I:%M:%S.%f %p %z %Z %%f"), moment.isoformat(timespec="milliseconds"))
print(moment + timedelta(minutes=45), moment - datetime(2023, 1, 1, tzinfo=UTC), moment == moment.astimezone(UTC))
print(hash(moment) == hash(moment.astimezone(UTC)), copy.deepcopy(moment) == moment, isinstance(moment, date))
print(repr(moment.date()), repr(moment.time()), repr(moment.timetz()), repr(moment.replace(second=0, microsecond=0)))
print(datetime.fromtimestamp(1e9 + 0.25, UTC), datetime.utcfromtimestamp(-1), datetime.combine(day, time(7, 5)))
print(time(7, 5) < time(7, 5, 1), time.fromisoformat("04:05:06.7-08:00"), f"{time(15, 4):%I.%M %p}", time.max)
for text in ("2020-01-02", "2020-01-02T03:04", "2020-01-02 03:04:05.678Z", "20200102T030405+0100", "2020-1-2"):
    attempt(lambda: datetime.fromisoformat(text))
for text, layout in [
    ("21 march 99, 12:05 AM", "%d %B %y, %I:%M %p"),
    ("2020-1-2T3:04:05.25-0330", "%Y-%m-%dT%H:%M:%S.%f%z"),
    ("Tue 2024 366", "%a %Y %j"),
    ("2023-02-29", "%Y-%m-%d"),
    ("2023-13-01", "%Y-%m-%d"),
    ("2023-12-01 x", "%Y-%m-%d"),
]:
    attempt(lambda: datetime.strptime(text, layout))
print(clocks.strptime("Sat Jun  6 16:26:11 1998"))
print(clocks.strptime("Feb 29", "%b %d"), clocks.strftime("%k|%l|%P", clocks.gmtime(15 * 3600)))
attempt(lambda: datetime.strptime("Feb 29", "%b %d"))
attempt(lambda: clocks.strptime("0", "%j"))


class Seasonal(tzinfo):
    def utcoffset(self, when):
        return timedelta(hours=1) + self.dst(when)

    def dst(self, when):
        return timedelta(hours=4 <= when.month <= 9)

    def tzname(self, when):
        return "summer" if self.dst(when) else "winter"


print([datetime(2020, month, 1, tzinfo=UTC).astimezone(Seasonal()).strftime("%H %Z") for month in (1, 7)])
for action in (
    lambda: date(2023, 2, 29),
    lambda: date(2023, 13, 1),
    lambda: date(0, 1, 1),
    lambda: time(24),
    lambda: date.max + timedelta(1),
    lambda: day + 1,
    lambda: day < moment,
    lambda: day == moment,
    lambda: moment - moment.replace(tzinfo=None),
    lambda: moment < moment.replace(tzinfo=None),
    lambda: timedelta("1"),
):
    attempt(action)

print(calendar.month(2024, 2), calendar.monthrange(1900, 2), calendar.monthcalendar(2021, 2), sep="")
print(calendar.isleap(2000), calendar.leapdays(1896, 2001), calendar.day_name[calendar.weekday(1969, 7, 20)])
print(calendar.TextCalendar(calendar.SUNDAY).formatmonth(2023, 10, 4), calendar.timegm((2001, 9, 9, 1, 46, 40)))
