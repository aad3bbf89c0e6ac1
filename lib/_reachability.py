"""Follows the references between objects, with the primitives that both back ends share."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.coroutines import AsyncGenerator, Coroutine
from _core.objects.descriptors import MemberDescriptor
from _core.objects.functions import BuiltinFunction, Cell, Function, Method
from _core.objects.generators import GENERATOR_FINISHED, Generator
from _core.objects.modules import Module
from _core.system.imports import LIBRARY_SCOPES

if TYPE_CHECKING:
    from typing import Any

LEAVES = (int, str, float, bool, type(None), bytes, BuiltinFunction)
# A search that meets more objects than this gives up, so that a large heap does not slow each statement.
MOST_OBJECTS = 50_000
# The slot in which a weak reference holds its target.
WEAK_SLOT = "_weak_target"


def _slot_values(value: Any) -> list[Any]:
    found: list[Any] = []
    for cls in kernel.class_order(kernel.type_of(value))[:-1]:
        for name in kernel.class_names(cls):
            member = kernel.class_own(cls, name)
            if kernel.type_of(member) is MemberDescriptor and name != WEAK_SLOT:
                found.append(kernel.member_get(member, value))
    return found


def _attribute_values(value: Any) -> list[Any]:
    return [kernel.own_get(value, name) for name in kernel.own_names(value)]


def _module_values(module: Any) -> list[Any]:
    values = _attribute_values(module)
    if kernel.identity(module) not in LIBRARY_SCOPES:
        return values
    # The library keeps a program's objects in its variables, never in its classes.
    return [value for value in values if not kernel.is_instance(value, type)]


def _class_values(cls: Any) -> list[Any]:
    if kernel.class_is_core(cls):
        return []
    return [*kernel.class_bases(cls), *[kernel.class_own(cls, name) for name in kernel.class_names(cls)]]


def referents(value: Any) -> list[Any] | None:
    """What an object refers to. None for a running generator or a built-in iterator, whose contents are hidden."""
    cls = kernel.type_of(value)
    if cls is list or cls is tuple or cls is set or cls is frozenset:
        return list(value)
    if cls is dict:
        return [*value, *value.values()]
    if cls is Function:
        return [*kernel.function_cells(value), *kernel.function_defaults(value), *_attribute_values(value)]
    if cls is Method:
        return list(kernel.method_parts(value))
    if cls is Cell:
        return [kernel.cell_get(value)]
    if cls is Module:
        return _module_values(value)
    if cls is Generator or cls is Coroutine or cls is AsyncGenerator:
        return [] if kernel.generator_state(value) == GENERATOR_FINISHED else None
    if kernel.is_own_iterator(value):
        return None
    if kernel.is_instance(value, type):
        return _class_values(value)
    wrapped = kernel.unwrap(value)
    return [cls, None if wrapped is value else wrapped, *_slot_values(value), *_attribute_values(value)]


def search(roots: list[Any], wanted: dict[int, Any]) -> tuple[set[int], bool]:
    """The identities of the wanted objects that the roots lead to, and whether it is certain that there are no more."""
    found: set[int] = set()
    seen: set[int] = set()
    is_certain = True
    queue = roots.copy()
    for value in queue:
        if value is kernel.MISSING or kernel.type_of(value) in LEAVES or kernel.identity(value) in seen:
            continue
        key = kernel.identity(value)
        seen.add(key)
        if key in wanted:
            found.add(key)
            if len(found) == len(wanted):
                return found, True
        inner = referents(value)
        if inner is None:
            is_certain = False
        elif len(queue) + len(inner) > MOST_OBJECTS:
            return found, False
        else:
            queue += inner
    return found, is_certain
