"""The built-ins that see their caller's variables. A call by one of their names passes the scopes along."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.attributes import builtin_dir, builtin_vars
from _core.objects.modules import Module, namespace_of
from _core.system.imports import running_module

if TYPE_CHECKING:
    from typing import Any


def call_with_scope(
    function: Any, global_scope: Any, local_scope: Any, args: tuple[Any, ...], keywords: dict[str, Any]
) -> Any:
    if kernel.is_instance(global_scope, Module):
        global_scope = namespace_of(global_scope)
    if local_scope is None:
        local_scope = global_scope
    if function is builtin_eval or function is builtin_exec:
        if 1 <= len(args) <= 3 and (len(args) == 1 or args[1] is None):
            args = (args[0], global_scope, args[2] if len(args) == 3 and args[2] is not None else local_scope)
    elif not args and not keywords:
        if function is builtin_globals:
            return global_scope
        if function is builtin_locals or function is builtin_vars:
            return local_scope
        if function is builtin_dir:
            return sorted(local_scope.keys())
    return function(*args, **keywords)


@kernel.builtin("globals")
def builtin_globals() -> dict[str, Any]:
    """Return the global variables, as a dict through which they can be changed."""
    return namespace_of(running_module())


@kernel.builtin("locals")
def builtin_locals() -> dict[str, Any]:
    """Return a dict of the local variables."""
    raise NotImplementedError("locals(), vars() and dir() see local variables only when called by those names")


@kernel.builtin("eval")
def builtin_eval(source: Any, globals: Any = None, locals: Any = None, /) -> Any:
    """Return the value of an expression, given as text or as a code object."""
    from _evaluation import evaluate

    return evaluate("eval", source, builtin_globals() if globals is None else globals, locals)


@kernel.builtin("exec")
def builtin_exec(source: Any, globals: Any = None, locals: Any = None, /) -> None:
    """Run statements, given as text or as a code object."""
    from _evaluation import evaluate

    evaluate("exec", source, builtin_globals() if globals is None else globals, locals)


@kernel.builtin("compile")
def builtin_compile(
    source: Any, filename: Any, mode: str, flags: int = 0, dont_inherit: bool = False, optimize: int = -1
) -> Any:
    """Return a code object for `exec` or `eval`. The mode is "exec", "eval" or "single"."""
    from _evaluation import compile_source

    if flags or optimize > 0:
        raise NotImplementedError("compile() does not support flags or optimize")
    return compile_source(source, filename, mode)
