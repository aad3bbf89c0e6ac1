"""Orders the nodes of a graph so that each comes after those it depends on."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import generic_alias

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class CycleError(ValueError):
    """Its second argument lists the nodes of a cycle, starting and ending with the same one."""


def _find_cycle(followers: dict[Any, list[Any]]) -> list[Any] | None:
    cleared: set[Any] = set()
    for start in followers:
        # The nodes on the way from the start, each with the followers that remain to be tried.
        trail = {start: iter(followers[start])}
        while trail:
            last = next(reversed(trail))
            for node in trail[last]:
                if node in trail:
                    nodes = list(trail)
                    return [*nodes[nodes.index(node) :], node]
                if node not in cleared:
                    trail[node] = iter(followers[node])
                    break
            else:
                cleared.add(trail.popitem()[0])
    return None


class TopologicalSorter:
    """Takes a mapping from each node to its predecessors."""

    __class_getitem__ = classmethod(generic_alias)

    def __init__(self, graph: Any = None) -> None:
        self._followers: dict[Any, list[Any]] = {}
        self._waits_for: dict[Any, int] = {}
        self._ready: list[Any] | None = None
        self._handed_out: set[Any] = set()
        for node, predecessors in (graph or {}).items():
            self.add(node, *predecessors)

    def add(self, node: Any, *predecessors: Any) -> None:
        if self._ready is not None:
            raise ValueError("Nodes cannot be added after a call to prepare()")
        for each in (node, *predecessors):
            self._followers.setdefault(each, [])
            self._waits_for.setdefault(each, 0)
        self._waits_for[node] += len(predecessors)
        for predecessor in predecessors:
            self._followers[predecessor].append(node)

    def prepare(self) -> None:
        if self._ready is not None:
            raise ValueError("cannot prepare() more than once")
        self._ready = [node for node, count in self._waits_for.items() if count == 0]
        cycle = _find_cycle(self._followers)
        if cycle is not None:
            raise CycleError("nodes are in a cycle", cycle)

    def _prepared(self) -> list[Any]:
        if self._ready is None:
            raise ValueError("prepare() must be called first")
        return self._ready

    def get_ready(self) -> tuple[Any, ...]:
        """Return the nodes whose predecessors are all done, and that have not been returned before."""
        nodes, self._ready = tuple(self._prepared()), []
        self._handed_out.update(nodes)
        return nodes

    def is_active(self) -> bool:
        return bool(self._prepared() or self._handed_out)

    __bool__ = is_active

    def done(self, *nodes: Any) -> None:
        ready = self._prepared()
        for node in nodes:
            if node not in self._followers:
                raise ValueError(f"node {node!r} was not added using add()")
            if node not in self._handed_out:
                state = "was not passed out (still not ready)" if node in self._waits_for else "was already marked done"
                raise ValueError(f"node {node!r} {state}")
            self._handed_out.remove(node)
            del self._waits_for[node]
            for follower in self._followers[node]:
                self._waits_for[follower] -= 1
                if self._waits_for[follower] == 0:
                    ready.append(follower)

    def static_order(self) -> Iterator[Any]:
        self.prepare()
        while nodes := self.get_ready():
            yield from nodes
            self.done(*nodes)
