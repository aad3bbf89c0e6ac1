"""Modules, and the global and class-body scopes that names are looked up in."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import accessor
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any, NoReturn

# By the identity of their module, so that `globals() is globals()`.
MODULE_NAMESPACES: dict[int, Any] = {}


def namespace_of(module: Any) -> dict[str, Any]:
    """A module's `__dict__`: a live view of its attributes that passes for a dict."""
    key = kernel.identity(module)
    namespace = MODULE_NAMESPACES.get(key)
    if namespace is None:
        from _namespace import Namespace

        namespace = MODULE_NAMESPACES[key] = Namespace.of(module)
    return namespace


@kernel.named("module")
class Module:
    """A namespace with a name."""

    __slots__ = ("__dict__",)
    __dict__ = accessor(namespace_of)

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return kernel.module_new() if cls is Module else kernel.wrap(cls, kernel.module_new())

    def __init__(self, name: str, doc: Any = None) -> None:
        if not kernel.is_instance(name, str):
            raise TypeError(f"module() argument 'name' must be str, not {type_name(name)}")
        kernel.own_store(self, "__name__", name)
        kernel.own_store(self, "__doc__", doc)
        kernel.own_store(self, "__package__", None)
        kernel.own_store(self, "__loader__", None)
        kernel.own_store(self, "__spec__", None)

    def __getattr__(self, name: str, /) -> Any:
        fallback = kernel.own_get(self, "__getattr__")
        if fallback is not kernel.MISSING:
            return fallback(name)
        own_name = kernel.own_get(self, "__name__")
        subject = "module" if own_name is kernel.MISSING else f"module '{own_name}'"
        raise AttributeError(f"{subject} has no attribute '{name}'", name=name, obj=self)

    def __dir__(self) -> Any:
        custom = kernel.own_get(self, "__dir__")
        return kernel.own_names(self) if custom is kernel.MISSING else custom()

    def __repr__(self) -> str:
        name = kernel.own_get(self, "__name__")
        file = kernel.own_get(self, "__file__")
        shown = "'?'" if name is kernel.MISSING else repr(name)
        if file is not kernel.MISSING and file is not None:
            return f"<module {shown} from {file!r}>"
        import sys

        if shown != "'__main__'" and name is not kernel.MISSING and name in sys.builtin_module_names:
            return f"<module {shown} (built-in)>"
        return f"<module {shown}>"


def undefined_name(name: str) -> NameError:
    return NameError(f"name '{name}' is not defined", name=name)


def unbound_local(name: str) -> NoReturn:
    raise UnboundLocalError(f"cannot access local variable '{name}' where it is not associated with a value")


def unbound_free(name: str) -> NoReturn:
    raise NameError(
        f"cannot access free variable '{name}' where it is not associated with a value in enclosing scope", name=name
    )


def unbound_global(name: str, module: Any) -> NoReturn:
    raise undefined_name(name)


def load_from_scope(scope: Any, name: str) -> Any:
    if kernel.type_of(scope) is dict:
        return scope[name] if name in scope else kernel.MISSING
    try:
        return scope[name]
    except KeyError:
        return kernel.MISSING


def load_dynamic_global(scope: Any, name: str) -> Any:
    value = load_from_scope(scope, name)
    if value is not kernel.MISSING:
        return value
    builtins = load_from_scope(scope, "__builtins__")
    if builtins is kernel.MISSING:
        builtins = kernel.builtins_module()
    value = kernel.own_get(builtins, name) if kernel.is_instance(builtins, Module) else load_from_scope(builtins, name)
    if value is kernel.MISSING:
        raise undefined_name(name)
    return value


def delete_from_scope(scope: Any, name: str) -> None:
    try:
        del scope[name]
        return
    except KeyError:
        pass
    raise undefined_name(name)
