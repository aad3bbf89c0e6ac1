"""The built-in functions on numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import call_special
from _core.objects.protocols import lookup_special, to_index, type_name

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("abs")
def builtin_abs(x: Any, /) -> Any:
    """The size of a number, without its sign."""
    method = kernel.class_lookup(type(x), "__abs__")
    if method is kernel.MISSING:
        raise TypeError(f"bad operand type for abs(): '{type_name(x)}'")
    return call_special(method, x)


@kernel.builtin("round")
def builtin_round(number: Any, ndigits: Any = None) -> Any:
    """The nearest int, or the nearest number with so many decimals; a tie goes to the even one."""
    method = lookup_special(number, "__round__")
    if method is kernel.MISSING:
        raise TypeError(f"type {type_name(number)} doesn't define __round__ method")
    return method() if ndigits is None else method(ndigits)


def try_number_method(target: Any, name: str, *operands: Any) -> Any:
    method = lookup_special(target, name)
    return NotImplemented if method is kernel.MISSING else method(*operands)


@kernel.builtin("pow")
def builtin_pow(base: Any, exp: Any, mod: Any = None) -> Any:
    """`base ** exp`, or its remainder by `mod` without computing the whole power."""
    if mod is None:
        return base**exp
    result = try_number_method(base, "__pow__", exp, mod)
    if result is not NotImplemented:
        return result
    if isinstance(exp, float) or isinstance(mod, float):
        raise TypeError("pow() 3rd argument not allowed unless all arguments are integers")
    if isinstance(exp, complex) or isinstance(mod, complex):
        raise ValueError("complex modulo")
    names = f"'{type_name(base)}', '{type_name(exp)}', '{type_name(mod)}'"
    raise TypeError(f"unsupported operand type(s) for ** or pow(): {names}")


@kernel.builtin("divmod")
def builtin_divmod(x: Any, y: Any, /) -> Any:
    """The quotient and the remainder, `(x // y, x % y)`."""
    left, right = type(x), type(y)
    attempts = [(x, "__divmod__", y)]
    if right is not left:
        overrides = kernel.class_lookup(right, "__rdivmod__") is not kernel.class_lookup(left, "__rdivmod__")
        attempts.insert(0 if overrides and kernel.is_subclass(right, left) else 1, (y, "__rdivmod__", x))
    for target, name, operand in attempts:
        result = try_number_method(target, name, operand)
        if result is not NotImplemented:
            return result
    raise TypeError(f"unsupported operand type(s) for divmod(): '{type_name(x)}' and '{type_name(y)}'")


def int_literal(number: Any, marker: str, base: int) -> str:
    value = to_index(number)
    return ("-" + marker if value < 0 else marker) + kernel.int_digits(value, base)


@kernel.builtin("bin")
def builtin_bin(number: Any, /) -> str:
    """An int in base 2, such as `0b101`."""
    return int_literal(number, "0b", 2)


@kernel.builtin("oct")
def builtin_oct(number: Any, /) -> str:
    """An int in base 8, such as `0o17`."""
    return int_literal(number, "0o", 8)


@kernel.builtin("hex")
def builtin_hex(number: Any, /) -> str:
    """An int in base 16, such as `0xff`."""
    return int_literal(number, "0x", 16)
