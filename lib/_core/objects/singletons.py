"""The classes of None, NotImplemented and Ellipsis."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any


def only_instance(instance: Any, name: str, args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    if args or keywords:
        raise TypeError(f"{name} takes no arguments")
    return instance


@kernel.final
class NoneType:
    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return only_instance(None, "NoneType", args, keywords)

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return "None"


@kernel.final
class NotImplementedType:
    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return only_instance(NotImplemented, "NotImplementedType", args, keywords)

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        return "NotImplemented"

    def __reduce__(self) -> str:
        return "NotImplemented"


@kernel.final
@kernel.named("ellipsis")
class EllipsisType:
    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return only_instance(..., "EllipsisType", args, keywords)

    def __repr__(self) -> str:
        return "Ellipsis"

    def __reduce__(self) -> str:
        return "Ellipsis"
