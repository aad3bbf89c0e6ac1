"""Turns a class into a data class."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _methods as methods
from ._fields import STORED, collect_fields

if TYPE_CHECKING:
    from typing import Any

    from _signatures import Signature

    from ._fields import Field


class _DataclassParams:
    """The options that a class was decorated with."""

    __module__ = "dataclasses"

    def __init__(self, init: bool, repr: bool, eq: bool, order: bool, unsafe_hash: bool, frozen: bool) -> None:
        self.init = init
        self.repr = repr
        self.eq = eq
        self.order = order
        self.unsafe_hash = unsafe_hash
        self.frozen = frozen

    def __repr__(self) -> str:
        return f"_DataclassParams({','.join([f'{name}={value!r}' for name, value in vars(self).items()])})"


def _check_options(cls: type, options: _DataclassParams) -> None:
    inherited = [base.__dataclass_params__.frozen for base in cls.__mro__[1:] if hasattr(base, "__dataclass_params__")]
    if any(inherited) and not options.frozen:
        raise TypeError("cannot inherit non-frozen dataclass from a frozen one")
    if inherited and not any(inherited) and options.frozen:
        raise TypeError("cannot inherit frozen dataclass from a non-frozen one")
    if options.order and not options.eq:
        raise ValueError("eq must be true if order is true")


def _offer(cls: type, name: str, method: Any) -> None:
    """Adds a method unless the class has its own."""
    if name not in cls.__dict__:
        method.__name__ = name
        method.__qualname__ = f"{cls.__qualname__}.{name}"
        method.__module__ = cls.__module__
        setattr(cls, name, method)


def _impose(cls: type, additions: dict[str, Any], advice: str = "") -> None:
    for name, method in additions.items():
        if name in cls.__dict__:
            raise TypeError(f"Cannot overwrite attribute {name} in class {cls.__name__}{advice}")
        _offer(cls, name, method)


def _add_comparisons(cls: Any, stored: list[Field], options: _DataclassParams) -> None:
    # Defining `__eq__` puts None in `__hash__`, which is not the author's choice.
    own_hash = "__hash__" in cls.__dict__ and not (cls.__hash__ is None and "__eq__" in cls.__dict__)
    comparisons = methods.make_comparisons([field.name for field in stored if field.compare])
    equality = comparisons.pop("__eq__")
    if options.eq:
        _offer(cls, "__eq__", equality)
    if options.order:
        _impose(cls, comparisons, ". Consider using functools.total_ordering")
    if options.unsafe_hash and own_hash:
        raise TypeError(f"Cannot overwrite attribute __hash__ in class {cls.__name__}")
    if options.unsafe_hash or (options.eq and options.frozen and not own_hash):
        hashed = [field.name for field in stored if (field.compare if field.hash is None else field.hash)]
        cls.__hash__ = methods.make_hash(hashed)
    elif options.eq and not own_hash:
        cls.__hash__ = None


def _spell_annotation(annotation: Any) -> str:
    if isinstance(annotation, type):
        module = annotation.__module__
        return annotation.__qualname__ if module in ("builtins", "typing") else f"{module}.{annotation.__qualname__}"
    text = repr(annotation)
    return text.replace("typing.", "") if type(annotation).__module__ == "typing" else text


def _default_doc(cls: Any, signature: Signature) -> str:
    parts: list[str] = []
    for name in signature.names[1:]:
        default = f" = {signature.defaults[name]!r}" if name in signature.defaults else ""
        parts.append(f"{name}: {_spell_annotation(cls.__dataclass_fields__[name].type)}{default}")
    if signature.positional < len(signature.names):
        parts.insert(signature.positional - 1, "*")
    return f"{cls.__name__}({', '.join(parts)})"


def _with_slots(cls: Any, names: list[str], frozen: bool, weakref_slot: bool) -> Any:
    """Makes the class again, since slots cannot be added to one that exists."""
    if "__slots__" in cls.__dict__:
        raise TypeError(f"{cls.__name__} already specifies __slots__")
    inherited: list[str] = []
    for base in cls.__mro__[1:]:
        slots = base.__dict__.get("__slots__", ())
        inherited += [slots] if isinstance(slots, str) else slots
    dropped = (*names, "__dict__", "__weakref__")
    namespace = methods.make_state_methods(names) if frozen else {}
    namespace.update({name: value for name, value in cls.__dict__.items() if name not in dropped})
    wanted = [*names, "__weakref__"] if weakref_slot else names
    namespace["__slots__"] = tuple([name for name in wanted if name not in inherited])
    namespace["__qualname__"] = cls.__qualname__
    return type(cls)(cls.__name__, cls.__bases__, namespace)


def dataclass(
    cls: Any = None,
    /,
    *,
    init: bool = True,
    repr: bool = True,
    eq: bool = True,
    order: bool = False,
    unsafe_hash: bool = False,
    frozen: bool = False,
    match_args: bool = True,
    kw_only: bool = False,
    slots: bool = False,
    weakref_slot: bool = False,
) -> Any:
    """Gives a class the methods that follow from its annotated attributes."""

    def decorate(cls: Any) -> Any:
        options = _DataclassParams(init, repr, eq, order, unsafe_hash, frozen)
        _check_options(cls, options)
        if weakref_slot and not slots:
            raise TypeError("weakref_slot is True but slots is False")
        cls.__dataclass_params__ = options
        cls.__dataclass_fields__ = collect_fields(cls, kw_only)
        fields = list(cls.__dataclass_fields__.values())
        stored = [field for field in fields if field._field_type == STORED]
        signature = methods.init_signature(cls, fields)
        if init:
            _offer(cls, "__init__", methods.make_init(cls, fields, signature, frozen, slots))
        if repr:
            _offer(cls, "__repr__", methods.make_repr([field.name for field in stored if field.repr]))
        _add_comparisons(cls, stored, options)
        if not cls.__doc__:
            cls.__doc__ = _default_doc(cls, signature)
        if match_args and "__match_args__" not in cls.__dict__:
            cls.__match_args__ = signature.names[1 : signature.positional]
        if slots:
            cls = _with_slots(cls, [field.name for field in stored], frozen, weakref_slot)
        if frozen:
            _impose(cls, methods.make_freezers(cls, [field.name for field in stored]))
        if hasattr(cls, "__abstractmethods__"):
            from abc import update_abstractmethods

            update_abstractmethods(cls)
        return cls

    return decorate if cls is None else decorate(cls)
