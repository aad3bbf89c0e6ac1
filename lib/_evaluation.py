"""`compile`, `exec` and `eval`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.modules import namespace_of
from _core.objects.protocols import has_special, type_name
from _core.system.imports import linked_body
from _core.text.buffers import is_binary

if TYPE_CHECKING:
    from typing import Any


def _checked_source(source: Any, caller: str, alternative: str) -> str | bytes:
    if isinstance(source, str):
        text = kernel.str_exact(source)
        has_null = "\0" in text
    elif is_binary(source) or isinstance(source, memoryview):
        text = bytes(source)
        has_null = 0 in text
    else:
        raise TypeError(f"{caller}() arg 1 must be a string, bytes or {alternative} object")
    if has_null:
        raise SyntaxError("source code string cannot contain null bytes")
    return text


def compile_source(source: Any, filename: Any, mode: str) -> Any:
    from _frames import Code
    from _system_errors import path_text

    recipe = _checked_source(source, "compile", "AST"), path_text(filename), mode
    code: Any = Code(_link(recipe, kernel.module_new()))
    code._recipe = recipe
    return code


def _link(recipe: tuple[str | bytes, str, str], module: Any) -> Any:
    return linked_body(kernel.source_link(recipe[0], recipe[1], recipe[2], module))


def _check_scopes(caller: str, global_scope: Any, local_scope: Any) -> None:
    if not isinstance(global_scope, dict):
        if caller == "exec":
            raise TypeError(f"exec() globals must be a dict, not {type_name(global_scope)}")
        if has_special(global_scope, "__getitem__"):
            raise TypeError("globals must be a real dict; try eval(expr, {}, mapping)")
        raise TypeError("globals must be a dict")
    if local_scope is not None and not has_special(local_scope, "__getitem__"):
        detail = f" or None, not {type_name(local_scope)}" if caller == "exec" else ""
        raise TypeError(f"locals must be a mapping{detail}")


def evaluate(caller: str, source: Any, global_scope: Any, local_scope: Any) -> Any:
    _check_scopes(caller, global_scope, local_scope)
    recipe = kernel.own_get(source, "_recipe")
    if recipe is kernel.MISSING:
        if kernel.own_get(source, "_function") is not kernel.MISSING:
            raise NotImplementedError(f"{caller}() supports only the code objects that compile() makes")
        text: Any = _checked_source(source, caller, "code")
        if caller == "eval":
            text = text.lstrip(" \t" if isinstance(text, str) else b" \t")
        recipe = text, "<string>", caller
    if "__builtins__" not in global_scope:
        global_scope["__builtins__"] = namespace_of(kernel.builtins_module())
    module = kernel.module_new()
    kernel.own_store(module, "__name__", global_scope.get("__name__", "builtins"))
    kernel.own_store(module, "__globals__", global_scope)
    kernel.own_store(module, "__locals__", global_scope if local_scope is None else local_scope)
    return _link(recipe, module)()
