"""The details that exceptions carry, chaining, tracebacks and groups."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for error in [
    ValueError(),
    ValueError("a", 1),
    KeyError("k"),
    OSError(2, "No such file", "a.txt"),
    OSError(13, "Denied", "a", None, "b"),
    OSError("plain"),
    SyntaxError("bad", ("dir/file.py", 3, 1, "text")),
    ImportError("gone", name="module"),
    UnicodeEncodeError("ascii", "é", 0, 1, "too high"),
    UnicodeDecodeError("utf-8", b"\xff\xfe", 0, 2, "invalid"),
]:
    print(repr(error), "|", error)
print(StopIteration(1).value, StopIteration().value, SystemExit(1, 2).code, OSError().errno, IOError)
print([cls.__name__ for cls in ExceptionGroup.__mro__])


class Failure(KeyError):
    def __init__(self, code):
        super().__init__(f"failed with {code}")
        self.code = code


def fail():
    try:
        1 / 0
    except ZeroDivisionError as cause:
        raise Failure(3) from cause


try:
    fail()
except (OSError, LookupError) as error:
    error.add_note("noted")
    error.args = [1, 2]
    print(error, vars(error), repr(error.__cause__), error.__context__ is error.__cause__, error.__suppress_context__)
    entry = error.__traceback__
    while entry is not None:
        print(entry.tb_frame.f_code.co_name, entry.tb_lineno)
        entry = entry.tb_next


def throw(value, cause=None):
    raise value from cause


def catch(expected):
    try:
        raise ValueError
    except expected:
        pass


def bare():
    raise


def manage(manager):
    with manager:
        pass


attempt(lambda: throw(1))
attempt(lambda: throw(ValueError, 1))
attempt(lambda: catch(1))
attempt(bare)
attempt(lambda: ValueError(code=1))
attempt(lambda: setattr(ValueError(), "__cause__", 1))
attempt(lambda: manage(1))
attempt(lambda: manage(type("Half", (), {"__enter__": print})()))
attempt(lambda: ExceptionGroup("none", []))
attempt(lambda: ExceptionGroup("exit", [SystemExit()]))

group = BaseExceptionGroup("all", [ValueError(1), ExceptionGroup("inner", [TypeError(2), KeyError(3)])])
print(group, type(group), group.split(TypeError), group.subgroup(lambda error: error.args == (3,)))
try:
    try:
        raise group
    except* ValueError as caught:
        print("values", caught.exceptions)
    except* TypeError:
        raise
    except* KeyError:
        raise OSError("new")
except ExceptionGroup as rest:
    print(repr(rest))
try:
    raise ValueError("alone")
except* ValueError as caught:
    print(repr(caught))
