"""The settings under which arithmetic is done, and the conditions that it signals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import to_index

if TYPE_CHECKING:
    from typing import Any

# The classes below are published by the package.
__name__ = "decimal"

MAX_PREC = MAX_EMAX = 999_999_999_999_999_999
MIN_EMIN = -MAX_EMAX
ROUND_CEILING, ROUND_FLOOR, ROUND_UP, ROUND_DOWN = "ROUND_CEILING", "ROUND_FLOOR", "ROUND_UP", "ROUND_DOWN"
ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN = "ROUND_HALF_UP", "ROUND_HALF_DOWN", "ROUND_HALF_EVEN"
ROUND_05UP = "ROUND_05UP"
ROUNDINGS = (
    ROUND_CEILING,
    ROUND_FLOOR,
    ROUND_UP,
    ROUND_DOWN,
    ROUND_HALF_UP,
    ROUND_HALF_DOWN,
    ROUND_HALF_EVEN,
    ROUND_05UP,
)
# The methods of a context that are methods of `Decimal` run under it.
OPERATORS = {
    "add": "__add__",
    "subtract": "__sub__",
    "multiply": "__mul__",
    "divide": "__truediv__",
    "divide_int": "__floordiv__",
    "remainder": "__mod__",
    "divmod": "__divmod__",
    "power": "__pow__",
    "plus": "__pos__",
    "minus": "__neg__",
    "abs": "__abs__",
}


class DecimalException(ArithmeticError): ...


class Clamped(DecimalException): ...


class InvalidOperation(DecimalException): ...


class ConversionSyntax(InvalidOperation): ...


class DivisionImpossible(InvalidOperation): ...


class DivisionUndefined(InvalidOperation, ZeroDivisionError): ...


class DivisionByZero(DecimalException, ZeroDivisionError): ...


class Inexact(DecimalException): ...


class Rounded(DecimalException): ...


class Subnormal(DecimalException): ...


class Overflow(Inexact, Rounded): ...


class Underflow(Inexact, Rounded, Subnormal): ...


class FloatOperation(DecimalException, TypeError): ...


SIGNALS = (Clamped, InvalidOperation, DivisionByZero, Inexact, FloatOperation, Overflow, Rounded, Subnormal, Underflow)


def checked_rounding(rounding: Any) -> str:
    if rounding not in ROUNDINGS:
        rows = ",\n   ".join([", ".join(row) for row in (ROUNDINGS[:4], ROUNDINGS[4:7], ROUNDINGS[7:])])
        raise TypeError(f"valid values for rounding are:\n  [{rows}]")
    return rounding


def _switches(chosen: Any) -> dict[type, bool]:
    return dict(chosen) if isinstance(chosen, dict) else {signal: signal in chosen for signal in SIGNALS}


def _names(switches: dict[type, bool]) -> str:
    return f"[{', '.join([signal.__name__ for signal in SIGNALS if switches[signal]])}]"


class Context:
    """A precision, a way of rounding, limits on exponents, and which conditions raise exceptions."""

    def __init__(
        self,
        prec: int = 28,
        rounding: str = ROUND_HALF_EVEN,
        Emin: int = -999_999,
        Emax: int = 999_999,
        capitals: int = 1,
        clamp: int = 0,
        flags: Any = (),
        traps: Any = (InvalidOperation, DivisionByZero, Overflow),
    ) -> None:
        self.prec, self.rounding, self.Emin, self.Emax = prec, rounding, Emin, Emax
        self.capitals, self.clamp = capitals, clamp
        self.flags, self.traps = _switches(flags), _switches(traps)

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "prec" and not 1 <= to_index(value) <= MAX_PREC:
            raise ValueError("valid range for prec is [1, MAX_PREC]")
        if name == "clamp" and value:
            raise NotImplementedError("a context that clamps is not supported")
        super().__setattr__(name, checked_rounding(value) if name == "rounding" else value)

    def __getattr__(self, name: str) -> Any:
        from ._number import Decimal

        if name.startswith("_") or not hasattr(Decimal, OPERATORS.get(name, name)):
            raise AttributeError(f"'decimal.Context' object has no attribute '{name}'")
        method = getattr(Decimal, OPERATORS.get(name, name))

        def under_this_context(first: Any, *others: Any) -> Any:
            with _Using(self):
                return method(Decimal(first), *others)

        return under_this_context

    def _signal(self, *conditions: type) -> None:
        trapped: list[tuple[Any, type]] = []
        for condition in conditions:
            signal = InvalidOperation if issubclass(condition, InvalidOperation) else condition
            self.flags[signal] = True
            if self.traps[signal]:
                trapped.append((signal, condition))
        if trapped:
            raise trapped[0][0]([condition for _, condition in trapped])

    def _note_rounding(self, is_inexact: bool) -> None:
        if self.traps[Rounded] or self.traps[Inexact]:
            self._signal(*((Inexact, Rounded) if is_inexact else (Rounded,)))
        self.flags[Rounded] = True
        if is_inexact:
            self.flags[Inexact] = True

    def create_decimal(self, value: Any = "0", /) -> Any:
        return self.plus(value)

    create_decimal_from_float = create_decimal

    def clear_flags(self) -> None:
        self.flags = _switches(())

    def clear_traps(self) -> None:
        self.traps = _switches(())

    def copy(self) -> Context:
        return Context(self.prec, self.rounding, self.Emin, self.Emax, self.capitals, 0, self.flags, self.traps)

    __copy__ = copy

    def __repr__(self) -> str:
        return (
            f"Context(prec={self.prec}, rounding={self.rounding}, Emin={self.Emin}, Emax={self.Emax}, "
            f"capitals={self.capitals}, clamp={self.clamp}, flags={_names(self.flags)}, traps={_names(self.traps)})"
        )


_current = Context()


def getcontext() -> Context:
    return _current


def setcontext(context: Context, /) -> None:
    global _current
    if not isinstance(context, Context):
        raise TypeError("argument must be a context")
    _current = context


class _Using:
    def __init__(self, context: Context) -> None:
        self._context = context

    def __enter__(self) -> Context:
        self._outer = _current
        setcontext(self._context)
        return self._context

    def __exit__(self, *details: Any) -> None:
        setcontext(self._outer)


def localcontext(ctx: Context | None = None, **settings: Any) -> _Using:
    """Return a manager for a `with` block that runs under a copy of a context, by default the current one."""
    context = (ctx or _current).copy()
    for name, value in settings.items():
        setattr(context, name, value)
    return _Using(context)
