"""Subscripted types, such as `List[int]`, `Union[int, str]` and `Box[T]`, and the checks on what goes into them."""

from __future__ import annotations

from types import FunctionType, GenericAlias, NoneType, UnionType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "typing"


class TypeForm:
    """Anything other than a class that can stand in an annotation, and so can be joined with `|`."""

    def __or__(self, other: Any) -> Any:
        return Union[self, other]

    def __ror__(self, other: Any) -> Any:
        return Union[other, self]

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self


class ForwardRef(TypeForm):
    """A type given as a string."""

    def __init__(
        self, arg: object, is_argument: bool = True, module: str | None = None, *, is_class: bool = False
    ) -> None:
        if not isinstance(arg, str):
            raise TypeError(f"Forward reference must be a string -- got {arg!r}")
        self.__forward_arg__ = arg
        self.__forward_module__ = module

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, ForwardRef) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.__forward_arg__)

    def __repr__(self) -> str:
        module = "" if self.__forward_module__ is None else f", module={self.__forward_module__!r}"
        return f"ForwardRef({self.__forward_arg__!r}{module})"


class Variable(TypeForm):
    """A type parameter. Each kind says how many arguments it takes the place of."""

    is_variadic = False
    is_parameter_list = False


class _SpecialForm(TypeForm):
    """A name such as `Union` or `ClassVar`. `subscript` makes the result of subscripting it, if that is allowed."""

    def __init__(self, name: str, subscript: Callable[[Any, Any], Any] | None = None) -> None:
        self.__name__ = self.__qualname__ = self._name = name
        self._subscript = subscript

    def __getitem__(self, arguments: Any) -> Any:
        if self._subscript is None:
            raise TypeError(f"{self} is not subscriptable")
        return self._subscript(self, arguments)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        raise TypeError(f"Cannot instantiate {self}")

    def __mro_entries__(self, bases: Any) -> Any:
        raise TypeError(f"Cannot subclass {self}")

    def __instancecheck__(self, instance: Any) -> bool:
        raise TypeError(f"{self} cannot be used with isinstance()")

    def __subclasscheck__(self, cls: Any) -> bool:
        raise TypeError(f"{self} cannot be used with issubclass()")

    def __repr__(self) -> str:
        return f"typing.{self._name}"


def as_tuple(arguments: Any) -> tuple[Any, ...]:
    return arguments if isinstance(arguments, tuple) else (arguments,)


def as_type(argument: Any) -> Any:
    """Reads None and strings as the types that they stand for."""
    if argument is None:
        return NoneType
    return ForwardRef(argument) if isinstance(argument, str) else argument


def checked_type(argument: Any, complaint: str) -> Any:
    if type(argument) is tuple:
        raise TypeError(f"{complaint} Got {argument!r:.100}.")
    if isinstance(argument, _SpecialForm) and argument._subscript is not None and argument._name != "Final":
        raise TypeError(f"Plain {argument} is not valid as type argument")
    return as_type(argument)


def spell(argument: Any) -> str:
    """Writes a type as it appears inside another's repr."""
    if isinstance(argument, list):
        return f"[{spell_all(argument)}]"
    if isinstance(argument, type):
        module = argument.__module__
        return argument.__qualname__ if module == "builtins" else f"{module}.{argument.__qualname__}"
    if isinstance(argument, FunctionType):
        return argument.__name__
    return "..." if argument is ... else repr(argument)


def spell_all(arguments: Iterable[Any]) -> str:
    return ", ".join([spell(argument) for argument in arguments])


def parameters_in(arguments: Iterable[Any]) -> tuple[Any, ...]:
    """Returns the type parameters that occur in some types, in order of first appearance."""
    found: list[Any] = []
    for argument in arguments:
        if isinstance(argument, Variable):
            found.append(argument)
        elif isinstance(argument, tuple):
            found += parameters_in(argument)
        elif isinstance(argument, (_GenericAlias, GenericAlias, UnionType)):
            found += argument.__parameters__
    return tuple(dict.fromkeys(found))


def bind_parameters(owner: Any, parameters: tuple[Any, ...], arguments: tuple[Any, ...]) -> dict[Any, tuple[Any, ...]]:
    """Gives each parameter its run of arguments: one each, but for a variadic parameter, which takes the surplus."""
    if not parameters:
        raise TypeError(f"{owner} is not a generic class")
    if len(parameters) == 1 and parameters[0].is_parameter_list and not (arguments and is_parameter_list(arguments[0])):
        arguments = (arguments,)
    surplus = len(arguments) - len(parameters)
    variadic = any(parameter.is_variadic for parameter in parameters)
    if surplus < -1 if variadic else surplus != 0:
        expected = f"at least {len(parameters) - 1}" if variadic else len(parameters)
        amount = "many" if surplus > 0 else "few"
        raise TypeError(f"Too {amount} arguments for {owner}; actual {len(arguments)}, expected {expected}")
    remaining = [tuple(argument) if isinstance(argument, list) else as_type(argument) for argument in arguments]
    bindings: dict[Any, tuple[Any, ...]] = {}
    for parameter in parameters:
        count = surplus + 1 if parameter.is_variadic else 1
        bindings[parameter], remaining = tuple(remaining[:count]), remaining[count:]
    return bindings


def is_parameter_list(argument: Any) -> bool:
    """Says whether something can stand for all the parameters of a callable."""
    if isinstance(argument, _GenericAlias):
        return argument.__name__ == "Concatenate"
    return argument is ... or isinstance(argument, (list, tuple)) or getattr(argument, "is_parameter_list", False)


def _substitute(arguments: tuple[Any, ...], bindings: dict[Any, tuple[Any, ...]]) -> tuple[Any, ...]:
    result: list[Any] = []
    for argument in arguments:
        inner = parameters_in((argument,))
        if not inner:
            result.append(argument)
        elif isinstance(argument, tuple):
            result.append(_substitute(argument, bindings))
        elif isinstance(argument, Variable) or (isinstance(argument, UnpackAlias) and argument.__args__ == inner):
            result += bindings[inner[0]]
        else:
            result.append(argument[tuple([value for parameter in inner for value in bindings[parameter]])])
    return tuple(result)


class AliasBase(TypeForm):
    """Stands for its `__origin__` when called, derived from, or asked for an attribute."""

    __origin__: Any

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        if self.__origin__ in (list, dict, set, frozenset, tuple, type):
            raise TypeError(f"Type {self.__name__} cannot be instantiated; use {self.__origin__.__name__}() instead")
        instance = self.__origin__(*args, **keywords)
        try:
            instance.__orig_class__ = self
        except AttributeError:
            pass
        return instance

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name.endswith("__"):
            raise AttributeError(name)
        return getattr(self.__origin__, name)

    def __mro_entries__(self, bases: tuple[Any, ...]) -> tuple[Any, ...]:
        from typing import Generic

        origin = self.__origin__
        if isinstance(origin, _SpecialForm):
            raise TypeError(f"Cannot subclass {self!r}")
        others = [base for base in bases if base is not self]
        later = bases[bases.index(self) + 1 :]
        # Generic must come after every other generic base, or there would be no consistent resolution order.
        generic_follows = any(
            isinstance(base, AliasBase) or (isinstance(base, type) and issubclass(base, Generic)) for base in later
        )
        if origin is Generic:
            return (
                ()
                if generic_follows or any(getattr(base, "__name__", "") == "Protocol" for base in others)
                else (origin,)
            )
        entries = () if origin in others else (origin,)
        return entries if generic_follows or issubclass(origin, Generic) else (*entries, Generic)

    def __instancecheck__(self, instance: Any) -> bool:
        return self.__subclasscheck__(type(instance))

    def __subclasscheck__(self, cls: Any) -> bool:
        raise TypeError("Subscripted generics cannot be used with class and instance checks")


class _GenericAlias(AliasBase):
    """The result of subscripting `base`, which is a generic class, a special form or a name such as `List`."""

    def __init__(self, base: Any, arguments: tuple[Any, ...]) -> None:
        self._base = base
        self.__name__ = self.__qualname__ = base.__name__
        self.__args__ = arguments
        self.__parameters__ = parameters_in(arguments)

    @property
    def __origin__(self) -> Any:
        return self._base.__origin__ if isinstance(self._base, _SpecialGenericAlias) else self._base

    def copy_with(self, arguments: tuple[Any, ...]) -> Any:
        return type(self)(self._base, arguments)

    def __getitem__(self, arguments: Any) -> Any:
        bindings = bind_parameters(self, self.__parameters__, as_tuple(arguments))
        return self.copy_with(_substitute(self.__args__, bindings))

    def __iter__(self) -> Iterator[Any]:
        yield Unpack[self]

    def _identity(self) -> Any:
        """Returns what decides equality."""
        return self._base, self.__args__

    def __eq__(self, other: Any) -> bool:
        return self._identity() == other._identity() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        return f"{spell(self._base)}[{spell_all(self.__args__) or '()'}]"


class UnpackAlias(_GenericAlias):
    def __repr__(self) -> str:
        return f"*{self.__args__[0]!r}"


class _UnionGenericAlias(_GenericAlias):
    def copy_with(self, arguments: tuple[Any, ...]) -> Any:
        return Union[arguments]

    def __eq__(self, other: Any) -> bool:
        if not isinstance(other, (_UnionGenericAlias, UnionType)):
            return NotImplemented
        return set(self.__args__) == set(other.__args__)

    def __hash__(self) -> int:
        return hash(frozenset(self.__args__))

    def __subclasscheck__(self, cls: Any) -> bool:
        return any(issubclass(cls, member) for member in self.__args__)

    def __repr__(self) -> str:
        others = [member for member in self.__args__ if member is not NoneType]
        return f"typing.Optional[{spell(others[0])}]" if len(others) == 1 else super().__repr__()


class _CallableGenericAlias(_GenericAlias):
    """`__args__` holds the parameter types and then the result type."""

    def copy_with(self, arguments: tuple[Any, ...]) -> Any:
        flat = [part for argument in arguments for part in as_tuple(argument)]
        return _CallableGenericAlias(self._base, tuple(flat))

    def grouped_arguments(self) -> tuple[Any, Any]:
        *parameters, result = self.__args__
        return parameters[0] if len(parameters) == 1 and is_parameter_list(parameters[0]) else parameters, result

    def __repr__(self) -> str:
        return f"{spell(self._base)}[{spell_all(self.grouped_arguments())}]"


def callable_alias(base: Any, arguments: Any) -> Any:
    """Subscripts either spelling of `Callable`."""
    if not isinstance(arguments, tuple) or len(arguments) != 2:
        raise TypeError("Callable must be used as Callable[[arg, ...], result].")
    parameters, result = arguments
    flat = (*parameters, result) if isinstance(parameters, (list, tuple)) else arguments
    return _CallableGenericAlias(base, flat if isinstance(base, type) else tuple([as_type(part) for part in flat]))


class _SpecialGenericAlias(AliasBase):
    """A name such as `List` or `Iterator`, which takes `arity` arguments, or any number if that is -1.

    `locate` returns the class that it stands for, so that the class's module is imported only if it is needed.
    """

    def __init__(self, name: str, arity: int, locate: Callable[[], Any]) -> None:
        self.__name__ = self.__qualname__ = self._name = name
        self._arity = arity
        self._locate = locate

    @property
    def __origin__(self) -> Any:
        return self._locate()

    def __getitem__(self, arguments: Any) -> Any:
        if self._name == "Callable":
            return callable_alias(self, arguments)
        types = tuple(
            [checked_type(part, "Parameters to generic types must be types.") for part in as_tuple(arguments)]
        )
        if self._arity == 0:
            raise TypeError(f"{self} is not a generic class")
        if self._arity not in (-1, len(types)):
            amount = "many" if len(types) > self._arity else "few"
            raise TypeError(f"Too {amount} arguments for {self}; actual {len(types)}, expected {self._arity}")
        return _GenericAlias(self, types)

    def __subclasscheck__(self, cls: Any) -> bool:
        return issubclass(cls.__origin__ if isinstance(cls, _SpecialGenericAlias) else cls, self.__origin__)

    def __repr__(self) -> str:
        return f"typing.{self._name}"


def _union(form: _SpecialForm, arguments: Any) -> Any:
    members: list[Any] = []
    for argument in as_tuple(arguments):
        checked = checked_type(argument, "Union[arg, ...]: each arg must be a type.")
        for member in checked.__args__ if isinstance(checked, (_UnionGenericAlias, UnionType)) else (checked,):
            if member not in members:
                members.append(member)
    if not members:
        raise TypeError("Cannot take a Union of no types.")
    return members[0] if len(members) == 1 else _UnionGenericAlias(form, tuple(members))


Union: Any = _SpecialForm("Union", _union)
Unpack: Any = _SpecialForm("Unpack", lambda form, argument: UnpackAlias(form, (as_type(argument),)))
