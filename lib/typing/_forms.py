"""The special forms other than `Union`, and the kinds of type parameter and named alias."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

from ._aliases import (
    TypeForm,
    Union,
    Unpack,
    Variable,
    _GenericAlias,
    _SpecialForm,
    as_tuple,
    as_type,
    checked_type,
    spell,
)

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "typing"


class _AnyMeta(type):
    def __instancecheck__(cls, instance: Any) -> bool:
        if cls is AnyType:
            raise TypeError("typing.Any cannot be used with isinstance()")
        return super().__instancecheck__(instance)

    def __repr__(cls) -> str:
        return "typing.Any" if cls is AnyType else super().__repr__()


@kernel.named("Any")
class AnyType(metaclass=_AnyMeta):
    """The type that is compatible with every other."""

    def __new__(cls, *args: Any, **keywords: Any) -> Any:
        if cls is AnyType:
            raise TypeError("Any cannot be instantiated")
        return super().__new__(cls)


class _LiteralGenericAlias(_GenericAlias):
    def _identity(self) -> Any:
        return frozenset([(type(value), value) for value in self.__args__])


class _AnnotatedAlias(_GenericAlias):
    def __init__(self, base: Any, arguments: tuple[Any, ...], metadata: tuple[Any, ...]) -> None:
        super().__init__(base, arguments)
        self.__metadata__ = metadata

    @property
    def __origin__(self) -> Any:
        return self.__args__[0]

    def copy_with(self, arguments: tuple[Any, ...]) -> Any:
        return Annotated[(*arguments, *self.__metadata__)]

    def _identity(self) -> Any:
        return self.__args__, self.__metadata__

    def __repr__(self) -> str:
        return f"typing.Annotated[{spell(self.__origin__)}, {', '.join(map(repr, self.__metadata__))}]"


def _literal(form: _SpecialForm, arguments: Any) -> Any:
    typed: list[tuple[type, Any]] = []
    for argument in as_tuple(arguments):
        for value in argument.__args__ if isinstance(argument, _LiteralGenericAlias) else (argument,):
            if (type(value), value) not in typed:
                typed.append((type(value), value))
    return _LiteralGenericAlias(form, tuple([value for _, value in typed]))


def _annotated(form: _SpecialForm, arguments: Any) -> Any:
    if len(as_tuple(arguments)) < 2:
        raise TypeError("Annotated[...] should be used with at least two arguments (a type and an annotation).")
    inner = as_type(arguments[0])
    if isinstance(inner, _AnnotatedAlias):
        return _AnnotatedAlias(form, inner.__args__, inner.__metadata__ + arguments[1:])
    return _AnnotatedAlias(form, (inner,), arguments[1:])


def _optional(form: _SpecialForm, argument: Any) -> Any:
    return Union[checked_type(argument, f"{form} requires a single type."), None]


def _qualifier(form: _SpecialForm, argument: Any) -> Any:
    return _GenericAlias(form, (checked_type(argument, f"{form} accepts only single type."),))


def _concatenate(form: _SpecialForm, arguments: Any) -> Any:
    types = tuple([as_type(argument) for argument in as_tuple(arguments)])
    if not types or not (types[-1] is ... or isinstance(types[-1], ParamSpec)):
        raise TypeError("The last parameter to Concatenate should be a ParamSpec variable or ellipsis.")
    return _GenericAlias(form, types)


Annotated: Any = _SpecialForm("Annotated", _annotated)
ClassVar = _SpecialForm("ClassVar", _qualifier)
Concatenate = _SpecialForm("Concatenate", _concatenate)
Final = _SpecialForm("Final", _qualifier)
Literal = _SpecialForm("Literal", _literal)
LiteralString = _SpecialForm("LiteralString")
Never = _SpecialForm("Never")
NoReturn = _SpecialForm("NoReturn")
NotRequired = _SpecialForm("NotRequired", _qualifier)
Optional = _SpecialForm("Optional", _optional)
Required = _SpecialForm("Required", _qualifier)
Self = _SpecialForm("Self")
TypeAlias = _SpecialForm("TypeAlias")
TypeGuard = _SpecialForm("TypeGuard", _qualifier)


class _BoundedVariable(Variable):
    """A parameter with a variance and a bound. One declared in brackets works out its bound when first asked."""

    def __init__(self, name: str, *, bound: Any = None, covariant: bool = False, contravariant: bool = False) -> None:
        if covariant and contravariant:
            raise ValueError("Bivariant types are not supported.")
        self.__name__ = name
        self.__module__ = kernel.caller_module()
        self.__covariant__ = bool(covariant)
        self.__contravariant__ = bool(contravariant)
        self.__infer_variance__ = False
        self._limit = None if bound is None else checked_type(bound, "Bound must be a type.")
        self._compute_limit: Callable[[], Any] | None = None

    def _bound_or_constraints(self) -> Any:
        if self._compute_limit is not None:
            self._limit = self._compute_limit()
            self._compute_limit = None
        return self._limit

    @property
    def __bound__(self) -> Any:
        limit = self._bound_or_constraints()
        return None if isinstance(limit, tuple) else limit

    def __typing_subst__(self, argument: Any) -> Any:
        return as_type(argument)

    def __repr__(self) -> str:
        if self.__infer_variance__:
            return self.__name__
        return ("+" if self.__covariant__ else "-" if self.__contravariant__ else "~") + self.__name__


class TypeVar(_BoundedVariable):
    """A parameter that stands for one type."""

    def __init__(
        self, name: str, *constraints: Any, bound: Any = None, covariant: bool = False, contravariant: bool = False
    ) -> None:
        super().__init__(name, bound=bound, covariant=covariant, contravariant=contravariant)
        if constraints and bound is not None:
            raise TypeError("Constraints cannot be combined with bound=...")
        if len(constraints) == 1:
            raise TypeError("A single constraint is not allowed")
        if constraints:
            self._limit = tuple([as_type(constraint) for constraint in constraints])

    @property
    def __constraints__(self) -> tuple[Any, ...]:
        limit = self._bound_or_constraints()
        return limit if isinstance(limit, tuple) else ()


class _ParamSpecPart:
    _suffix = ""

    def __init__(self, origin: Any) -> None:
        self.__origin__ = origin

    def __eq__(self, other: Any) -> bool:
        return self.__origin__ == other.__origin__ if type(other) is type(self) else NotImplemented

    def __repr__(self) -> str:
        return f"{self.__origin__.__name__}.{self._suffix}"


class ParamSpecArgs(_ParamSpecPart):
    _suffix = "args"


class ParamSpecKwargs(_ParamSpecPart):
    _suffix = "kwargs"


class ParamSpec(_BoundedVariable):
    """A parameter that stands for all the parameters of a callable."""

    is_parameter_list = True

    @property
    def args(self) -> ParamSpecArgs:
        return ParamSpecArgs(self)

    @property
    def kwargs(self) -> ParamSpecKwargs:
        return ParamSpecKwargs(self)


class TypeVarTuple(Variable):
    """A parameter that stands for any number of types."""

    is_variadic = True

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __iter__(self) -> Iterator[Any]:
        yield Unpack[self]

    def __typing_subst__(self, argument: Any) -> Any:
        raise TypeError("Substitution of bare TypeVarTuple is not supported")

    def __repr__(self) -> str:
        return self.__name__


def make_type_parameter(kind: int, name: str, bound: Callable[[], Any] | None) -> Variable:
    """Makes a parameter declared in brackets: a TypeVar (0), TypeVarTuple (1) or ParamSpec (2)."""
    if kind == 1:
        return TypeVarTuple(name)
    parameter = TypeVar(name) if kind == 0 else ParamSpec(name)
    parameter.__infer_variance__ = True
    parameter._compute_limit = bound
    return parameter


class NewType(TypeForm):
    """A distinct name for a type. Calling it returns the argument."""

    def __init__(self, name: str, tp: Any) -> None:
        self.__qualname__ = name
        self.__name__ = name.rpartition(".")[2]
        self.__module__ = kernel.caller_module()
        self.__supertype__ = tp

    def __call__(self, value: Any, /) -> Any:
        return value

    def __repr__(self) -> str:
        return f"{self.__module__}.{self.__qualname__}"


class TypeAliasType(TypeForm):
    """The value of a `type` statement."""

    def __init__(self, name: str, value: Any, *, type_params: tuple[Any, ...] = ()) -> None:
        self.__name__ = name
        self.__module__ = kernel.caller_module()
        self.__type_params__ = self.__parameters__ = type_params
        self._value = value
        self._compute: Callable[[], Any] | None = None

    @classmethod
    def _lazy(cls, name: str, parameters: tuple[Any, ...], compute: Callable[[], Any]) -> TypeAliasType:
        alias = cls(name, None, type_params=parameters)
        alias._compute = compute
        return alias

    @property
    def __value__(self) -> Any:
        if self._compute is not None:
            self._value = self._compute()
            self._compute = None
        return self._value

    def __getitem__(self, arguments: Any) -> Any:
        if not self.__type_params__:
            raise TypeError("Only generic type aliases are subscriptable")
        return _GenericAlias(self, as_tuple(arguments))

    def __repr__(self) -> str:
        return self.__name__
