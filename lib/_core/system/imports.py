"""The import statement.

The library's imports and the user's are kept apart, so that a file called `types.py` never stands in for ours.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.modules import Module
from _core.system.console import SYS_MODULE

if TYPE_CHECKING:
    from typing import Any

# `sys.modules`. A library module enters it when the user imports it.
USER_MODULES: dict[str, Any] = {}
LIBRARY_MODULES: dict[str, Any] = {}
# The identities of the modules whose imports see the library alone.
LIBRARY_SCOPES: dict[int, bool] = {}
# The user's modules whose top levels are running, outermost first.
RUNNING_MODULES: list[Any] = []
# CPython has these before it looks at any folder.
UNSHADOWED_MODULES = ("abc", "atexit", "builtins", "codecs", "errno", "gc", "io", "itertools", "os", "sys", "time")


def import_module(name: str, level: int, scope: Any, names: Any) -> Any:
    in_library = scope is kernel.this_module() or kernel.identity(scope) in LIBRARY_SCOPES
    full_name = name
    if level:
        from _importing import absolute_name

        full_name = absolute_name(name, level, scope)
    module = find_module(full_name, in_library)
    if names is None:
        return find_module(full_name.partition(".")[0], in_library) if "." in name else module
    if kernel.own_get(module, "__path__") is not kernel.MISSING:
        import_submodules(module, full_name, names, in_library)
    return module


def find_module(name: str, in_library: bool) -> Any:
    module = (LIBRARY_MODULES if in_library else USER_MODULES).get(name)
    if module is None:
        module = load_module(name, in_library)
    if module is None:
        from _importing import missing_module

        raise missing_module(name, in_library)
    return module


def load_module(name: str, in_library: bool) -> Any:
    """The module of this absolute name, after its packages; None if there is no such module."""
    modules = LIBRARY_MODULES if in_library else USER_MODULES
    if name in modules:
        return modules[name]
    package_name, _, last_part = name.rpartition(".")
    package = find_module(package_name, in_library) if package_name else None
    if name in modules:
        return modules[name]
    if in_library:
        module = load_library_module(name)
    elif package is None:
        module = load_module(name, True) if name in UNSHADOWED_MODULES else load_user_module(name, search_path())
    elif package is LIBRARY_MODULES.get(package_name):
        module = load_module(name, True)
    else:
        folders = getattr(package, "__path__", None)
        module = None if folders is None else load_user_module(name, list(folders))
    if module is not None:
        modules[name] = module
        if package is not None:
            setattr(package, last_part, module)
    return module


def search_path() -> list[Any]:
    path = kernel.own_get(SYS_MODULE, "path")
    return kernel.module_search_path() if path is kernel.MISSING else list(path)


def name_module(module: Any, name: str, folders: Any) -> None:
    Module.__init__(module, name)
    kernel.own_store(module, "__package__", name.rpartition(".")[0] if folders is None else name)
    if folders is not None:
        kernel.own_store(module, "__path__", folders)


def load_library_module(name: str) -> Any:
    if name == "builtins":
        return kernel.builtins_module()
    needs = kernel.stored_module_needs(name)
    if needs is None:
        return run_library_module(name)
    for need in needs:
        find_module(need, True)
    stored = kernel.stored_module_load(name)
    if stored is None:
        return run_library_module(name)
    for member in stored:
        LIBRARY_SCOPES[kernel.identity(stored[member])] = True
        LIBRARY_MODULES[member] = stored[member]
    return stored[name]


def run_library_module(name: str) -> Any:
    module = SYS_MODULE if name == "sys" else kernel.module_new()
    found = kernel.module_load(name, None, module)
    if found is None:
        return None
    name_module(module, name, found[2])
    LIBRARY_SCOPES[kernel.identity(module)] = True
    return run_module(found[0], module, name, LIBRARY_MODULES)


def load_user_module(name: str, folders: list[Any]) -> Any:
    module = kernel.module_new()
    found = kernel.module_load(name, folders, module)
    if found is None or found[0] is None:
        # A folder without `__init__.py` counts only if nothing else has the name.
        standard = None if "." in name else load_module(name, True)
        if standard is not None or found is None:
            return standard
    body, file, package_folders = found
    name_module(module, name, package_folders)
    kernel.own_store(module, "__file__", file)
    if body is None:
        return module
    RUNNING_MODULES.append(module)
    try:
        return run_module(linked_body(body), module, name, USER_MODULES)
    finally:
        RUNNING_MODULES.pop()


def linked_body(linked: Any) -> Any:
    """The function that linking gave, unless it described an error instead."""
    if kernel.type_of(linked) is not tuple:
        return linked
    kind, message, hint, details = linked
    error = kernel.own_get(kernel.this_module(), kind)(message, details)
    if hint is not None:
        error.add_note(hint)
    raise error


def run_module(body: Any, module: Any, name: str, modules: dict[str, Any]) -> Any:
    modules[name] = module
    try:
        body()
    except BaseException:
        modules.pop(name, None)
        raise
    # A module may have put something else in its place.
    return modules.get(name, module)


def import_submodules(package: Any, package_name: str, names: Any, in_library: bool) -> None:
    for name in names:
        if name == "*":
            listed = [each for each in getattr(package, "__all__", ()) if kernel.is_instance(each, str) and each != "*"]
            import_submodules(package, package_name, listed, in_library)
        elif not hasattr(package, name):
            load_module(f"{package_name}.{name}", in_library)


def import_name(module: Any, name: str) -> Any:
    value = kernel.own_get(module, name)
    if value is not kernel.MISSING:
        return value
    try:
        return getattr(module, name)
    except AttributeError:
        pass
    from _importing import unbound_submodule

    return unbound_submodule(module, name)


def starred_names(module: Any) -> list[str]:
    if kernel.is_instance(module, Module):
        # A library module may make some of its attributes on demand.
        return dir(module) if kernel.identity(module) in LIBRARY_SCOPES else kernel.own_names(module)
    if not hasattr(module, "__dict__"):
        raise ImportError("from-import-* object has no __dict__ and no __all__")
    return list(module.__dict__)


def import_star(module: Any, scope: Any) -> None:
    names = getattr(module, "__all__", None)
    if names is None:
        names = [name for name in starred_names(module) if not name.startswith("_")]
    for name in names:
        if not kernel.is_instance(name, str):
            raise TypeError(f"Item in {module.__name__}.__all__ must be str, not {type(name).__name__}")
        if kernel.is_instance(scope, Module):
            kernel.own_store(scope, name, getattr(module, name))
        else:
            scope[name] = getattr(module, name)


@kernel.builtin("__import__")
def builtin_import(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
    """Import a module by name. Without a `fromlist`, return the package at the top of the name."""
    if not kernel.is_instance(name, str):
        raise TypeError("module name must be a string")
    if level < 0:
        raise ValueError("level must be >= 0")
    if not name and not level:
        raise ValueError("Empty module name")
    if level and not kernel.is_instance(globals, dict):
        raise TypeError("globals must be a dict")
    return import_module(name, level, globals, fromlist or (() if level else None))


def running_module() -> Any:
    return RUNNING_MODULES[-1] if RUNNING_MODULES else USER_MODULES.get("__main__")


def caller_module() -> str:
    name = kernel.own_get(running_module(), "__name__")
    return "__main__" if name is kernel.MISSING else name
