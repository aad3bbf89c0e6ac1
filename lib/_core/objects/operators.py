"""Operators and subscripts, once the kernel has tried its quick ways: reflected methods, and the errors."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.functions import BuiltinFunction, Function
from _core.objects.protocols import bind_descriptor, call_found, generic_alias, has_special, lookup_special, type_name

if TYPE_CHECKING:
    from typing import Any

# By symbol: the method, its reflection, and the method that works in place.
BINARY_METHODS = {
    "+": ("__add__", "__radd__", "__iadd__"),
    "-": ("__sub__", "__rsub__", "__isub__"),
    "*": ("__mul__", "__rmul__", "__imul__"),
    "/": ("__truediv__", "__rtruediv__", "__itruediv__"),
    "//": ("__floordiv__", "__rfloordiv__", "__ifloordiv__"),
    "%": ("__mod__", "__rmod__", "__imod__"),
    "**": ("__pow__", "__rpow__", "__ipow__"),
    "@": ("__matmul__", "__rmatmul__", "__imatmul__"),
    "<<": ("__lshift__", "__rlshift__", "__ilshift__"),
    ">>": ("__rshift__", "__rrshift__", "__irshift__"),
    "&": ("__and__", "__rand__", "__iand__"),
    "|": ("__or__", "__ror__", "__ior__"),
    "^": ("__xor__", "__rxor__", "__ixor__"),
}

COMPARISON_METHODS = {
    "==": ("__eq__", "__eq__"),
    "!=": ("__ne__", "__ne__"),
    "<": ("__lt__", "__gt__"),
    "<=": ("__le__", "__ge__"),
    ">": ("__gt__", "__lt__"),
    ">=": ("__ge__", "__le__"),
}


def try_operator(target: Any, name: str, other: Any) -> Any:
    """Call an operator's method; NotImplemented if the class has none."""
    found = kernel.class_lookup(kernel.type_of(target), name)
    if found is kernel.MISSING:
        return NotImplemented
    if kernel.type_of(found) is Function:
        return found(target, other)
    return bind_descriptor(found, target)(other)


def try_both_operands(left: Any, right: Any, forward: str, reflected: str) -> Any:
    """Give each operand its turn: the right one first if it is of a subclass that changes the reflected method."""
    left_class = kernel.type_of(left)
    right_class = kernel.type_of(right)
    if left_class is right_class:
        return try_operator(left, forward, right)
    if kernel.is_subclass(right_class, left_class) and (
        kernel.class_lookup(right_class, reflected) is not kernel.class_lookup(left_class, reflected)
    ):
        result = try_operator(right, reflected, left)
        return try_operator(left, forward, right) if result is NotImplemented else result
    result = try_operator(left, forward, right)
    return try_operator(right, reflected, left) if result is NotImplemented else result


def binary(operator: str, left: Any, right: Any) -> Any:
    if operator[-1] == "=":
        forward, reflected, in_place = BINARY_METHODS[operator[:-1]]
        result = try_operator(left, in_place, right)
        if result is not NotImplemented:
            return result
    else:
        forward, reflected, _ = BINARY_METHODS[operator]
    result = try_both_operands(left, right, forward, reflected)
    if result is NotImplemented:
        raise unsupported_operands(operator, left, right)
    return result


def binary_declined(operator: str, left: Any, right: Any) -> Any:
    is_in_place = operator[-1] == "="
    forward, reflected, in_place = BINARY_METHODS[operator[:-1] if is_in_place else operator]
    if is_in_place and has_special(left, in_place):
        result = try_both_operands(left, right, forward, reflected)
    elif kernel.type_of(left) is kernel.type_of(right):
        result = NotImplemented
    else:
        result = try_operator(right, reflected, left)
    if result is NotImplemented:
        raise unsupported_operands(operator, left, right)
    return result


def binary_unsupported(operator: str, left: Any, right: Any) -> Any:
    raise unsupported_operands(operator, left, right)


def builtin_sequence_class(value: Any, method: str) -> Any:
    """The built-in sequence class from which a value takes this method, or None."""
    for cls in (str, list, tuple, bytes, bytearray):
        if kernel.is_instance(value, cls):
            inherited = kernel.class_lookup(kernel.type_of(value), method) is kernel.class_lookup(cls, method)
            return cls if inherited else None
    return None


def unsupported_operands(operator: str, left: Any, right: Any) -> TypeError:
    if operator in ("+", "+="):
        sequence = builtin_sequence_class(left, "__add__")
        if sequence is bytes or sequence is bytearray:
            return TypeError(f"can't concat {type_name(right)} to {type_name(left)}")
        if sequence is not None:
            name = kernel.class_name(sequence)
            return TypeError(f'can only concatenate {name} (not "{type_name(right)}") to {name}')
    elif operator in ("*", "*="):
        if builtin_sequence_class(left, "__mul__") is not None:
            return TypeError(f"can't multiply sequence by non-int of type '{type_name(right)}'")
        if builtin_sequence_class(right, "__rmul__") is not None:
            return TypeError(f"can't multiply sequence by non-int of type '{type_name(left)}'")
    symbol = "** or pow()" if operator == "**" else operator
    message = f"unsupported operand type(s) for {symbol}: '{type_name(left)}' and '{type_name(right)}'"
    if operator == ">>" and kernel.type_of(left) is BuiltinFunction and left.__name__ == "print":
        message += '. Did you mean "print(<message>, file=<output_stream>)"?'
    return TypeError(message)


def unary(operator: str, operand: Any) -> Any:
    method = lookup_special(operand, "__neg__" if operator == "-" else "__pos__" if operator == "+" else "__invert__")
    if method is kernel.MISSING:
        raise TypeError(f"bad operand type for unary {operator}: '{type_name(operand)}'")
    return method()


def compare(operator: str, left: Any, right: Any) -> Any:
    forward, reflected = COMPARISON_METHODS[operator]
    left_class = kernel.type_of(left)
    right_class = kernel.type_of(right)
    if left_class is not right_class and kernel.is_subclass(right_class, left_class):
        result = try_operator(right, reflected, left)
        if result is NotImplemented:
            result = try_operator(left, forward, right)
        return compare_by_default(operator, left, right) if result is NotImplemented else result
    result = try_operator(left, forward, right)
    return compare_declined(operator, left, right) if result is NotImplemented else result


def compare_declined(operator: str, left: Any, right: Any) -> Any:
    result = try_operator(right, COMPARISON_METHODS[operator][1], left)
    return compare_by_default(operator, left, right) if result is NotImplemented else result


def compare_by_default(operator: str, left: Any, right: Any) -> bool:
    if operator == "==":
        return left is right
    if operator == "!=":
        return left is not right
    raise TypeError(f"'{operator}' not supported between instances of '{type_name(left)}' and '{type_name(right)}'")


def get_item(target: Any, key: Any) -> Any:
    found = kernel.class_lookup(kernel.type_of(target), "__getitem__")
    if found is not kernel.MISSING:
        return call_found(found, target, key)
    if not kernel.is_instance(target, type):
        raise TypeError(f"'{type_name(target)}' object is not subscriptable")
    if target is type:
        return generic_alias(type, key)
    subscript = getattr(target, "__class_getitem__", None)
    if subscript is None:
        raise TypeError(f"type '{kernel.class_name(target)}' is not subscriptable")
    return subscript(key)


def is_mutable_outside_core(target: Any, sibling: str) -> bool:
    """Whether a user's class has the other one of `__setitem__` and `__delitem__`, which changes CPython's error."""
    return has_special(target, sibling) and not kernel.class_is_core(kernel.type_of(target))


def set_item(target: Any, key: Any, value: Any) -> None:
    method = lookup_special(target, "__setitem__")
    if method is kernel.MISSING:
        if is_mutable_outside_core(target, "__delitem__"):
            raise AttributeError("__setitem__")
        raise TypeError(f"'{type_name(target)}' object does not support item assignment")
    method(key, value)


def delete_item(target: Any, key: Any) -> None:
    found = kernel.class_lookup(kernel.type_of(target), "__delitem__")
    if found is not kernel.MISSING:
        call_found(found, target, key)
        return
    if is_mutable_outside_core(target, "__setitem__"):
        raise AttributeError("__delitem__")
    is_sequence = has_special(target, "__len__") or not kernel.class_is_core(kernel.type_of(target))
    verb = "doesn't" if is_sequence and has_special(key, "__index__") else "does not"
    raise TypeError(f"'{type_name(target)}' object {verb} support item deletion")
