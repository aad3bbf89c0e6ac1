import graphlib
import logging
import queue
import sys
import timeit

for kind in (queue.Queue, queue.LifoQueue, queue.PriorityQueue):
    waiting = kind(maxsize=3)
    for item in (2, 3, 1):
        waiting.put(item)
    try:
        waiting.put_nowait(4)
    except queue.Full:
        print(waiting.full(), waiting.qsize(), [waiting.get() for _ in range(3)], waiting.empty())
try:
    waiting.get(timeout=0.001)
except queue.Empty as error:
    print(repr(error))

print(list(graphlib.TopologicalSorter({"app": ["lib", "ui"], "ui": ["lib", "font"], "test": ["app"]}).static_order()))
sorter = graphlib.TopologicalSorter({1: [2], 2: [3], 3: [4, 1], 5: [4]})
try:
    sorter.prepare()
except graphlib.CycleError as error:
    print(error)
while sorter:
    ready = sorter.get_ready()
    print(ready)
    sorter.done(*ready)

calls = []
print(len(timeit.repeat(lambda: calls.append(1), repeat=2, number=3)), len(calls))

logging.basicConfig(stream=sys.stdout, level="INFO")
logging.debug("hidden")
logging.warning("%d%% of %s", 50, "it")
shop, till = logging.getLogger("shop"), logging.getLogger("shop.floor.till")
shop.setLevel(logging.DEBUG)
print(till, till.parent, logging.getLogger(), logging.getLevelName(15), till is shop.getChild("floor.till"))


class Collector(logging.Handler):
    def emit(self, record):
        print("collected", self.format(record))


collector = Collector(logging.ERROR)
collector.setFormatter(logging.Formatter("[{levelname:>8}] {user}: {message}", style="{"))
shop.addHandler(collector)
till.addFilter(lambda record: "secret" not in record.getMessage())
till.debug("opened by %(who)s", {"who": "Ann"})
till.info("a secret")
till.critical("empty", extra={"user": "Bob"})
shop.propagate = False
till.error("jammed", exc_info=ValueError("coin"), extra={"user": "Cy"})
logging.disable()
logging.critical("silenced")
