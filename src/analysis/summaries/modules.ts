// Summaries of what programs most often take from the standard modules.

import { loadItem } from "../engine/iteration.ts";
import { compareWithin } from "../engine/protocols.ts";
import { FLOAT, INT, NONE, NOTHING, unionOver, type Values } from "../engine/values.ts";
import type { World } from "../engine/world.ts";
import { numeric } from "./functions.ts";
import { readers, type Summaries, taking } from "./summary.ts";

/** Attributes that are no functions, with what they hold. */
export const moduleConstants: Readonly<Record<string, Values>> = {
  "math.pi": FLOAT,
  "math.e": FLOAT,
  "math.tau": FLOAT,
  "math.inf": FLOAT,
  "math.nan": FLOAT,
  "sys.maxsize": INT,
};

/** Attributes that are told apart although calling them is not described. */
export const namedAttributes = new Set([
  "abc.ABC",
  ..."Callable Dict FrozenSet Iterable Iterator List Mapping Optional Sequence Set Tuple Type Union"
    .split(" ")
    .map((name) => `typing.${name}`),
]);

const whole = taking("value", (world, values) => numeric(world, values, () => INT));

/** Adds to the lists among some heaps, and gives what these hold. */
function pushOnHeap(world: World, heaps: Values, added = NOTHING): Values {
  return unionOver(heaps, (heap) => {
    if (heap.kind !== "container" || heap.name !== "list") return world.escape(heap.only, added);
    world.write(heap.items, added);
    compareWithin(world, world.read(heap.items));
    return world.read(heap.items);
  });
}

const reorderHeap = taking("heap item", (world, heaps, item) => {
  pushOnHeap(world, heaps, item);
  return NONE;
});

export const moduleSummaries: Summaries = {
  ...readers("math.", {
    float:
      "acos asin atan atan2 copysign cos cosh degrees dist exp fabs fmod fsum hypot log log10 log2 pow radians sin sinh sqrt tan tanh",
    int: "comb factorial gcd isqrt lcm perm",
    bool: "isclose isfinite isinf isnan",
  }),
  "math.floor": whole,
  "math.ceil": whole,
  "math.trunc": whole,
  ...readers("random.", { float: "random", int: "getrandbits randint randrange", NoneType: "seed" }),
  "random.choice": taking("items", (world, items) => {
    for (const atom of items) if (atom.kind === "instance") world.escape(atom.only);
    return loadItem(world, items, INT, null);
  }),
  ...readers("time.", { float: "monotonic perf_counter process_time time", NoneType: "sleep" }),
  ...readers("sys.", { NoneType: "setrecursionlimit" }),
  "sys.exit": taking("status", (world, status) => {
    world.escape(status);
    return NOTHING;
  }),
  "heapq.heapify": reorderHeap,
  "heapq.heappush": reorderHeap,
  "heapq.heappop": taking("heap", (world, heaps) => pushOnHeap(world, heaps)),
};
