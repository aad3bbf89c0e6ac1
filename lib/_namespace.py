"""What `globals()` and the `__dict__` of a module are: a dict whose entries are the attributes of the module."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import enter_repr, leave_repr

if TYPE_CHECKING:
    from typing import Any


class Namespace(dict):
    """Every method goes to the module; the storage inherited from dict stays empty."""

    __module__ = "builtins"
    __slots__ = ("_module",)
    _module: Any

    @staticmethod
    def of(module: Any) -> Namespace:
        namespace = dict.__new__(Namespace)
        namespace._module = module
        return namespace

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return dict(*args, **keywords)

    def _entry(self, key: Any) -> Any:
        if kernel.is_instance(key, str):
            return kernel.own_get(self._module, key)
        hash(key)
        return kernel.MISSING

    def copy(self) -> dict[Any, Any]:
        module = self._module
        return {name: kernel.own_get(module, name) for name in kernel.own_names(module)}

    def __getitem__(self, key: Any, /) -> Any:
        value = self._entry(key)
        if value is kernel.MISSING:
            raise KeyError(key)
        return value

    def __setitem__(self, key: Any, value: Any, /) -> None:
        if not kernel.is_instance(key, str):
            raise TypeError(f"a global name that is not a str is not supported: {key!r}")
        kernel.own_store(self._module, key, value)

    def __delitem__(self, key: Any, /) -> None:
        self.pop(key)

    def __contains__(self, key: Any, /) -> bool:
        return self._entry(key) is not kernel.MISSING

    def __len__(self) -> int:
        return len(kernel.own_names(self._module))

    def __bool__(self) -> bool:
        return len(self) > 0

    def __iter__(self) -> Any:
        return iter(self.copy())

    def __reversed__(self) -> Any:
        return reversed(self.copy())

    def __eq__(self, other: Any, /) -> Any:
        return self is other or self.copy() == other

    def __ne__(self, other: Any, /) -> Any:
        return not self == other

    def __or__(self, other: Any, /) -> Any:
        return self.copy() | other

    def __ror__(self, other: Any, /) -> Any:
        return other | self.copy()

    def __ior__(self, other: Any, /) -> Any:
        self.update(other)
        return self

    def __repr__(self) -> str:
        if not enter_repr(self):
            return "{...}"
        try:
            return repr(self.copy())
        finally:
            leave_repr(self)

    def __reduce__(self) -> Any:
        return dict, (self.copy(),)

    def get(self, key: Any, default: Any = None, /) -> Any:
        value = self._entry(key)
        return default if value is kernel.MISSING else value

    def setdefault(self, key: Any, default: Any = None, /) -> Any:
        if key not in self:
            self[key] = default
        return self[key]

    def pop(self, key: Any, default: Any = kernel.MISSING, /) -> Any:
        if default is not kernel.MISSING and key not in self:
            return default
        value = self[key]
        kernel.own_store(self._module, key, kernel.MISSING)
        return value

    def popitem(self) -> tuple[Any, Any]:
        item = self.copy().popitem()
        del self[item[0]]
        return item

    def update(self, /, *args: Any, **keywords: Any) -> None:
        for key, value in dict(*args, **keywords).items():
            self[key] = value

    def clear(self) -> None:
        for name in kernel.own_names(self._module):
            kernel.own_store(self._module, name, kernel.MISSING)

    def keys(self) -> Any:
        return self.copy().keys()

    def values(self) -> Any:
        return self.copy().values()

    def items(self) -> Any:
        return self.copy().items()


kernel.class_rename(Namespace, "dict", "dict")
