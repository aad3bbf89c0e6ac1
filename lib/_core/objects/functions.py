"""Functions, bound methods and cells."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import INSTANCE_DICT, accessor, owner_for_get
from _core.objects.modules import namespace_of
from _core.objects.object import refuse_construction
from _core.objects.protocols import address_of, type_name

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Places in what `kernel.function_info` gives.
INFO_NAME = 0
INFO_QUALIFIED_NAME = 1
INFO_DOC = 2


def noted_attribute(name: str, original: Callable[[Any], Any], required: Any = None, wanted: str = "") -> Any:
    """An attribute of functions that has its original value until another, of any required class, is stored."""

    def get(function: Any) -> Any:
        notes = kernel.function_notes(function)
        if name not in notes:
            notes[name] = original(function)
        return notes[name]

    def store(function: Any, value: Any) -> None:
        if required is not None and not kernel.is_instance(value, required):
            raise TypeError(f"{name} must be set to a {wanted} object")
        kernel.function_notes(function)[name] = value

    return accessor(get, store, lambda function: store(function, None))


def is_core_function(function: Any) -> bool:
    return kernel.function_module(function) is kernel.this_module()


def is_core_method(function: Any) -> bool:
    """Whether a value is a method of a built-in class."""
    if kernel.type_of(function) is not Function or not is_core_function(function):
        return False
    return len(kernel.function_info(function)[INFO_QUALIFIED_NAME].split(".")) == 2


def is_slot_name(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def function_module_name(function: Any) -> Any:
    if is_core_function(function):
        return "builtins"
    name = kernel.own_get(kernel.function_module(function), "__name__")
    return None if name is kernel.MISSING else name


def function_globals(function: Any) -> Any:
    """The module of a function that `exec` defined only stands in for the mapping that it was given."""
    module = kernel.function_module(function)
    mapping = kernel.own_get(module, "__globals__")
    return namespace_of(module) if mapping is kernel.MISSING else mapping


def function_code(function: Any) -> Any:
    from _frames import code_of

    return code_of(function)


def replace_function_code(function: Any, code: Any) -> None:
    raise NotImplementedError("replacing the __code__ of a function is not supported")


def set_function_defaults(function: Any, defaults: Any) -> None:
    if defaults is not None and not kernel.is_instance(defaults, tuple):
        raise TypeError("__defaults__ must be set to a tuple object")
    kernel.function_set_defaults(function, kernel.unwrap(defaults), kernel.function_defaults(function)[1])


def set_function_keyword_defaults(function: Any, defaults: Any) -> None:
    if defaults is not None and not kernel.is_instance(defaults, dict):
        raise TypeError("__kwdefaults__ must be set to a dict object")
    kernel.function_set_defaults(function, kernel.function_defaults(function)[0], kernel.unwrap(defaults))


def annotate_function(function: Any, annotations: dict[str, Any]) -> Any:
    kernel.function_notes(function)["__annotations__"] = annotations
    return function


FUNCTION_NAME = noted_attribute("__name__", lambda function: kernel.function_info(function)[INFO_NAME], str, "string")
FUNCTION_QUALIFIED_NAME = noted_attribute(
    "__qualname__", lambda function: kernel.function_info(function)[INFO_QUALIFIED_NAME], str, "string"
)
FUNCTION_DOC = noted_attribute("__doc__", lambda function: kernel.function_info(function)[INFO_DOC])
FUNCTION_MODULE = noted_attribute("__module__", function_module_name)


@kernel.final
@kernel.named("function")
class Function:
    __slots__ = ("__dict__",)
    __dict__ = INSTANCE_DICT
    __name__ = FUNCTION_NAME
    __qualname__ = FUNCTION_QUALIFIED_NAME
    __module__ = FUNCTION_MODULE
    __doc__ = FUNCTION_DOC
    __annotations__ = noted_attribute("__annotations__", lambda function: {}, dict, "dict")
    __defaults__ = accessor(lambda function: kernel.function_defaults(function)[0], set_function_defaults)
    __kwdefaults__ = accessor(lambda function: kernel.function_defaults(function)[1], set_function_keyword_defaults)
    __code__ = accessor(function_code, replace_function_code)
    __closure__ = accessor(lambda function: kernel.function_cells(function) or None)
    __globals__ = accessor(function_globals)
    __builtins__ = accessor(lambda function: namespace_of(kernel.builtins_module()))

    def __new__(cls, code: Any, globals: Any, name: Any = None, argdefs: Any = None, closure: Any = None) -> Any:
        if type_name(code) != "code":
            raise TypeError(f"function() argument 'code' must be code, not {type_name(code)}")
        raise NotImplementedError("making a function from a code object is not supported")

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        if instance is None:
            owner_for_get(instance, owner)
            return self
        return kernel.method_new(self, instance)

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        return self(*args, **keywords)

    def __repr__(self: Any) -> str:
        if not is_core_method(self):
            return f"<function {self.__qualname__} at {address_of(self)}>"
        owner, name = kernel.function_info(self)[INFO_QUALIFIED_NAME].split(".")
        return f"<{'slot wrapper' if is_slot_name(name) else 'method'} '{name}' of '{owner}' objects>"


@kernel.final
@kernel.named("builtin_function_or_method")
class BuiltinFunction:
    __name__ = FUNCTION_NAME
    __qualname__ = FUNCTION_QUALIFIED_NAME
    __module__ = FUNCTION_MODULE
    __doc__ = FUNCTION_DOC

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        raise refuse_construction(cls)

    @property
    def __self__(self) -> Any:
        return kernel.builtins_module() if is_core_function(self) else kernel.function_module(self)

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        return self(*args, **keywords)

    def __setattr__(self, name: str, value: Any, /) -> None:
        if name == "__module__":
            FUNCTION_MODULE.__set__(self, value)
        elif hasattr(self, name):
            raise AttributeError(f"attribute '{name}' of 'builtin_function_or_method' objects is not writable")
        else:
            raise AttributeError(f"'builtin_function_or_method' object has no attribute '{name}'")

    def __repr__(self) -> str:
        return f"<built-in function {self.__name__}>"

    def __reduce__(self) -> str:
        return self.__name__


@kernel.final
@kernel.named("method")
class Method:
    __func__ = accessor(lambda method: kernel.method_parts(method)[0])
    __self__ = accessor(lambda method: kernel.method_parts(method)[1])
    __doc__ = accessor(lambda method: kernel.method_parts(method)[0].__doc__)

    def __new__(cls, function: Any, instance: Any, /) -> Any:
        if not callable(function):
            raise TypeError("first argument must be callable")
        if instance is None:
            raise TypeError("instance must not be None")
        return kernel.method_new(function, instance)

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        return self(*args, **keywords)

    def __getattr__(self, name: str, /) -> Any:
        return getattr(kernel.method_parts(self)[0], name)

    def __eq__(self, other: Any, /) -> Any:
        if kernel.type_of(other) is not Method:
            return NotImplemented
        function, instance = kernel.method_parts(self)
        other_function, other_instance = kernel.method_parts(other)
        return instance is other_instance and function == other_function

    def __hash__(self) -> int:
        function, instance = kernel.method_parts(self)
        return hash((function, kernel.identity(instance)))

    def __repr__(self) -> str:
        function, instance = kernel.method_parts(self)
        if is_core_method(function):
            name = function.__name__
            kind = f"method-wrapper '{name}'" if is_slot_name(name) else f"built-in method {name}"
            return f"<{kind} of {type_name(instance)} object at {address_of(instance)}>"
        name = getattr(function, "__qualname__", None) or getattr(function, "__name__", "?")
        return f"<bound method {name} of {instance!r}>"

    def __reduce__(self) -> Any:
        function, instance = kernel.method_parts(self)
        return getattr, (instance, function.__name__)


def cell_contents(cell: Any) -> Any:
    value = kernel.cell_get(cell)
    if value is kernel.MISSING:
        raise ValueError("Cell is empty")
    return value


def cell_key(cell: Any) -> tuple[Any, ...]:
    """What a cell compares as: an empty one comes before all others."""
    value = kernel.cell_get(cell)
    return () if value is kernel.MISSING else (value,)


@kernel.final
@kernel.named("cell")
class Cell:
    __hash__: Any = None
    cell_contents = accessor(
        cell_contents,
        lambda cell, value: kernel.cell_store(cell, value),
        lambda cell: kernel.cell_store(cell, kernel.MISSING),
    )

    def __new__(cls, contents: Any = kernel.MISSING, /) -> Any:
        return kernel.function_cells(lambda: contents)[0]

    def __eq__(self, other: Any, /) -> Any:
        return cell_key(self) == cell_key(other) if kernel.type_of(other) is Cell else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return cell_key(self) < cell_key(other) if kernel.type_of(other) is Cell else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return cell_key(self) <= cell_key(other) if kernel.type_of(other) is Cell else NotImplemented

    def __repr__(self) -> str:
        value = kernel.cell_get(self)
        contents = "empty" if value is kernel.MISSING else f"{type_name(value)} object at {address_of(value)}"
        return f"<cell at {address_of(self)}: {contents}>"
