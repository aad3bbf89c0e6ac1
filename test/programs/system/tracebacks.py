"""Tracebacks: carets, folding, chains, notes, groups and suggestions."""

import atexit
import io
import sys
import traceback
import warnings


def show(action):
    try:
        action()
    except BaseException as error:
        sys.stderr = shown = io.StringIO()
        sys.excepthook(type(error), error, error.__traceback__)
        sys.stderr = sys.__stderr__
        print(shown.getvalue().replace(__file__, "FILE"))


def divide(table):
    return 1 + table["a"]["b"] / (table["a"]["b"] - 1)


def descend(depth):
    return descend(depth - 1) if depth else [1 // item for item in (1, 0)]


def chained():
    try:
        try:
            int("日本" + "x") + 1
        except ValueError as error:
            raise KeyError("key") from error
    except KeyError:
        error = RuntimeError()
        error.add_note("a note\non two lines")
        raise error


def grouped():
    try:
        divide({})
    except KeyError as error:
        inner = ExceptionGroup("inner", [TypeError(1), error])
    raise ExceptionGroup("outer", [ValueError("first"), inner])


def misspelt(counter=0):
    print(
        countre,
    )


def spread():
    return divide(
        {"a": {"b": 1}},
    )


def bad_syntax():
    raise SyntaxError("no good", ("source.py", 3, 7, "  x = 1 +\n", 3, 10))


class Unprintable(Exception):
    def __str__(self):
        raise Unprintable


def unprintable():
    raise Unprintable


for action in (spread, lambda: descend(6), chained, grouped, misspelt, bad_syntax, unprintable):
    show(action)
show(lambda: [].apend)
show(lambda: pritn)

try:
    spread()
except ZeroDivisionError as error:
    print(traceback.format_exc(limit=-1).replace(__file__, "FILE"))
    print(traceback.format_exception_only(error), len(traceback.format_exception(*sys.exc_info())))
    print([(frame.name, frame.lineno, frame.line) for frame in traceback.extract_tb(error.__traceback__)])
print(traceback.format_exc())

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    warnings.warn("old", DeprecationWarning)
    warnings.simplefilter("error", UserWarning)
    try:
        warnings.warn("raised")
    except UserWarning as warning:
        print(warning, [(each.category.__name__, str(each.message)) for each in caught])

atexit.register(print, "registered first,", "called last")
atexit.register(print, "called first", end="!\n")
