"""Class statements and `type(name, bases, namespace)`: the metaclass, the resolution order and the slots."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import INSTANCE_DICT, GetSetDescriptor, accessor
from _core.objects.functions import Cell, Function
from _core.objects.modules import load_from_scope
from _core.objects.object import OBJECT_INIT_SUBCLASS
from _core.objects.protocols import has_special, lookup_special, type_name
from _core.objects.super import find_after, get_super_attribute
from _core.objects.type import TYPE_MRO, TYPE_NEW

if TYPE_CHECKING:
    from typing import Any

NO_WEAK_REFERENCES = accessor(lambda instance: None)


def resolve_mro_entries(bases: tuple[Any, ...]) -> tuple[Any, ...]:
    """The bases, with those that are not classes replaced by what they stand for; the same tuple if there are none."""
    resolved: list[Any] = []
    changed = False
    for base in bases:
        entries = None if kernel.is_instance(base, type) else getattr(base, "__mro_entries__", None)
        if entries is None:
            resolved.append(base)
            continue
        replacement = entries(bases)
        if not kernel.is_instance(replacement, tuple):
            raise TypeError("__mro_entries__ must return a tuple")
        resolved.extend(replacement)
        changed = True
    return tuple(resolved) if changed else bases


def most_derived_metaclass(metaclass: Any, bases: tuple[Any, ...]) -> Any:
    for base in bases:
        candidate = kernel.type_of(base)
        if kernel.is_subclass(metaclass, candidate):
            continue
        if not kernel.is_subclass(candidate, metaclass):
            raise TypeError(
                "metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass "
                "of the metaclasses of all its bases"
            )
        metaclass = candidate
    return metaclass


def prepare_class_body(name: str, bases: tuple[Any, ...], keywords: dict[str, Any]) -> tuple[Any, Any]:
    """The metaclass, which is taken out of the keywords, and the namespace for the body to run in."""
    if "metaclass" in keywords:
        metaclass = keywords.pop("metaclass")
    else:
        metaclass = kernel.type_of(bases[0]) if bases else type
    if kernel.is_instance(metaclass, type):
        metaclass = most_derived_metaclass(metaclass, bases)
    prepare = None if metaclass is type else getattr(metaclass, "__prepare__", None)
    if prepare is None:
        return metaclass, {}
    namespace = prepare(name, bases, **keywords)
    if not has_special(namespace, "__getitem__"):
        owner = kernel.class_name(metaclass) if kernel.is_instance(metaclass, type) else "<metaclass>"
        raise TypeError(f"{owner}.__prepare__() must return a mapping, not {type_name(namespace)}")
    return metaclass, namespace


def build_class(body: Any, name: str, bases: tuple[Any, ...], keywords: dict[str, Any] | None) -> Any:
    if keywords is None:
        keywords = {}
    resolved = resolve_mro_entries(bases)
    metaclass, namespace = prepare_class_body(name, resolved, keywords)
    body(namespace)
    if resolved is not bases:
        namespace["__orig_bases__"] = bases
    cell = load_from_scope(namespace, "__classcell__")
    if metaclass is type:
        cls = make_class(type, name, resolved, namespace, keywords)
    else:
        cls = metaclass(name, resolved, namespace, **keywords)
    if kernel.is_instance(cls, type) and not kernel.class_is_core(cls):
        if cell is not kernel.MISSING and kernel.type_of(cell) is Cell and kernel.cell_get(cell) is kernel.MISSING:
            raise RuntimeError(
                f"__class__ not set defining {name!r} as {cls!r}. Was __classcell__ propagated to type.__new__?"
            )
        kernel.class_predict(cls, body)
    return cls


def linearize(bases: tuple[Any, ...]) -> tuple[Any, ...]:
    """The C3 order of the ancestors of a class with these bases."""
    if len(bases) == 1:
        return kernel.class_order(bases[0])
    # By identity, because a metaclass may give `==` any meaning.
    classes = {id(cls): cls for base in bases for cls in kernel.class_order(base)}
    direct = [id(base) for base in bases]
    for key in direct:
        if direct.count(key) > 1:
            raise TypeError(f"duplicate base class {kernel.class_name(classes[key])}")
    chains = [[id(cls) for cls in kernel.class_order(base)] for base in bases]
    chains.append(direct)
    order: list[Any] = []
    while chains := [chain for chain in chains if chain]:
        head = first_free_head(chains)
        if head is None:
            blocked = {chain[0]: kernel.class_name(classes[chain[0]]) for chain in chains}
            names = ", ".join(blocked.values())
            raise TypeError(f"Cannot create a consistent method resolution\norder (MRO) for bases {names}")
        order.append(classes[head])
        chains = [chain[1:] if chain[0] == head else chain for chain in chains]
    return tuple(order)


def first_free_head(chains: list[list[int]]) -> int | None:
    """The first class that heads a chain and waits behind nothing in the others."""
    for chain in chains:
        head = chain[0]
        for other in chains:
            if other[0] != head and head in other:
                break
        else:
            return head
    return None


def shared_solid_base(bases: tuple[Any, ...]) -> Any:
    """The class whose way of storing instances suits all the bases."""
    solid: Any = object
    for base in bases:
        if not kernel.is_instance(base, type):
            raise TypeError("bases must be types")
        if kernel.class_is_final(base):
            raise TypeError(f"type '{kernel.class_name(base)}' is not an acceptable base type")
        candidate = kernel.class_solid_base(base)
        if kernel.is_subclass(candidate, solid):
            solid = candidate
        elif not kernel.is_subclass(solid, candidate):
            raise TypeError("multiple bases have instance lay-out conflict")
    return solid


def mangle_private_name(class_name: str, name: str) -> str:
    stem = class_name.lstrip("_")
    return f"_{stem}{name}" if stem and name.startswith("__") and not name.endswith("__") else name


def declared_slots(class_name: str, attributes: dict[str, Any], solid: Any) -> list[str]:
    """The names in a class's `__slots__`, checked and mangled."""
    declared = attributes["__slots__"]
    names = [declared] if kernel.is_instance(declared, str) else list(declared)
    if names and issubclass(solid, (int, tuple, bytes, type)):
        raise TypeError(f"nonempty __slots__ not supported for subtype of '{kernel.class_name(solid)}'")
    slots: list[str] = []
    for name in names:
        if not kernel.is_instance(name, str):
            raise TypeError(f"__slots__ items must be strings, not '{type_name(name)}'")
        if not name.isidentifier():
            raise TypeError("__slots__ must be identifiers")
        slot = mangle_private_name(class_name, name)
        if slot in attributes and slot != "__dict__":
            raise ValueError(f"{slot!r} in __slots__ conflicts with class variable")
        if slot not in slots:
            slots.append(slot)
    return sorted(slots)


def check_class_arguments(name: Any, bases: Any, namespace: Any) -> None:
    if not kernel.is_instance(name, str):
        raise TypeError(f"type.__new__() argument 1 must be str, not {type_name(name)}")
    if not kernel.is_instance(bases, tuple):
        raise TypeError(f"type.__new__() argument 2 must be tuple, not {type_name(bases)}")
    if not kernel.is_instance(namespace, dict):
        raise TypeError(f"type.__new__() argument 3 must be dict, not {type_name(namespace)}")
    for base in bases:
        if not kernel.is_instance(base, type) and hasattr(base, "__mro_entries__"):
            raise TypeError("type() doesn't support MRO entry resolution; use types.new_class()")


def make_class(metaclass: Any, name: str, bases: tuple[Any, ...], namespace: Any, keywords: dict[str, Any]) -> Any:
    """The work of `type.__new__`."""
    check_class_arguments(name, bases, namespace)
    winner = most_derived_metaclass(metaclass, bases)
    if winner is not metaclass and kernel.class_lookup(winner, "__new__") is not TYPE_NEW:
        return winner.__new__(winner, name, bases, namespace, **keywords)
    attributes = dict(namespace)
    qualified_name = attributes.pop("__qualname__", name)
    if not kernel.is_instance(qualified_name, str):
        raise TypeError(f"type __qualname__ must be a str, not {type_name(qualified_name)}")
    cell = attributes.pop("__classcell__", None)
    if cell is not None and kernel.type_of(cell) is not Cell:
        raise TypeError(f"__classcell__ must be a nonlocal cell, not {kernel.type_of(cell)!r}")
    if "__module__" not in attributes:
        attributes["__module__"] = kernel.caller_module()

    cls = allocate_class(winner, name, bases or (object,), attributes)
    kernel.class_rename(cls, name, qualified_name)
    fill_class(cls, attributes)
    if kernel.class_lookup(cls, "__del__") is not kernel.MISSING:
        # Its instances must be made by `type.__call__`, which takes note of them.
        kernel.class_set_abstract(cls, True)
    if cell is not None:
        kernel.cell_store(cell, cls)
    if kernel.class_lookup(winner, "mro") is not TYPE_MRO:
        adopt_custom_order(cls)
    announce_names(cls, attributes)
    if keywords or find_after(cls, cls, "__init_subclass__") is not OBJECT_INIT_SUBCLASS:
        get_super_attribute(cls, cls, "__init_subclass__")(**keywords)
    return cls


def allocate_class(metaclass: Any, name: str, bases: tuple[Any, ...], attributes: dict[str, Any]) -> Any:
    """Make an empty class, and add to its attributes the descriptors for what its instances store."""
    solid = shared_solid_base(bases)
    if "__slots__" in attributes:
        slots = declared_slots(name, attributes, solid)
        members = tuple([slot for slot in slots if slot != "__dict__" and slot != "__weakref__"])
    else:
        slots = ("__dict__", "__weakref__")
        members = ()
    is_open = "__dict__" in slots
    for base in bases:
        is_open = is_open or kernel.class_is_open(base)
    cls = kernel.class_new(metaclass, name, bases, linearize(bases), members, is_open)
    for member in members:
        # Taken out for now, so that the class lists its members after what its body defined.
        attributes[member] = kernel.class_own(cls, member)
        kernel.class_store(cls, member, kernel.MISSING)
    if is_open and kernel.class_lookup(cls, "__dict__") is kernel.MISSING:
        attributes.setdefault("__dict__", GetSetDescriptor(cls, "__dict__", INSTANCE_DICT))
    adds_weak_references = "__weakref__" in slots and not issubclass(solid, (int, tuple, bytes, type, set, frozenset))
    if adds_weak_references and kernel.class_lookup(cls, "__weakref__") is kernel.MISSING:
        attributes.setdefault("__weakref__", GetSetDescriptor(cls, "__weakref__", NO_WEAK_REFERENCES))
    return cls


def fill_class(cls: Any, attributes: dict[str, Any]) -> None:
    if "__doc__" not in attributes:
        attributes["__doc__"] = None
    if "__eq__" in attributes and "__hash__" not in attributes:
        attributes["__hash__"] = None
    for name in attributes:
        value = attributes[name]
        if kernel.type_of(value) is Function:
            if name == "__new__":
                value = staticmethod(value)
            elif name == "__init_subclass__" or name == "__class_getitem__":
                value = classmethod(value)
        if kernel.is_instance(name, str):
            kernel.class_store(cls, name, value)


def announce_names(cls: Any, attributes: dict[str, Any]) -> None:
    for name in attributes:
        value = attributes[name]
        if kernel.class_lookup(kernel.type_of(value), "__set_name__") is kernel.MISSING:
            continue
        try:
            lookup_special(value, "__set_name__")(cls, name)
        except BaseException as error:
            raise RuntimeError(
                f"Error calling __set_name__ on '{type_name(value)}' instance {name!r} in '{kernel.class_name(cls)}'"
            ) from error


def adopt_custom_order(cls: Any) -> None:
    """Give a class the order that its metaclass's `mro` method asks for."""
    order = tuple(lookup_special(cls, "mro")())
    for entry in order:
        if not kernel.is_instance(entry, type):
            raise TypeError(f"mro() returned a non-class ('{type_name(entry)}')")
        if not kernel.is_subclass(kernel.class_solid_base(cls), kernel.class_solid_base(entry)):
            raise TypeError(f"mro() returned base with unsuitable layout ('{kernel.class_name(entry)}')")
    if len(order) < 2 or order[0] is not cls or order[-1] is not object:
        raise NotImplementedError("an mro() that does not run from the class to object is not supported")
    kernel.class_rebase(cls, kernel.class_bases(cls), order[1:])


def change_bases(cls: Any, bases: Any) -> None:
    name = kernel.class_name(cls)
    if not kernel.is_instance(bases, tuple):
        raise TypeError(f"can only assign tuple to {name}.__bases__, not {type_name(bases)}")
    if not bases:
        raise TypeError(f"can only assign non-empty tuple to {name}.__bases__, not ()")
    for base in bases:
        if not kernel.is_instance(base, type):
            raise TypeError(f"{name}.__bases__ must be tuple of classes, not '{type_name(base)}'")
        if kernel.is_subclass(base, cls):
            raise TypeError("a __bases__ item causes an inheritance cycle")
    old = kernel.class_bases(cls)
    if shared_solid_base(bases) is not shared_solid_base(old):
        raise TypeError(
            f"__bases__ assignment: '{kernel.class_name(bases[0])}' "
            f"object layout differs from '{kernel.class_name(old[0])}'"
        )
    reorder_class(cls, bases)


def reorder_class(cls: Any, bases: tuple[Any, ...]) -> None:
    kernel.class_rebase(cls, bases, linearize(bases))
    for subclass in kernel.class_subclasses(cls):
        reorder_class(subclass, kernel.class_bases(subclass))
