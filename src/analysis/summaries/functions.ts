// Summaries of the built-in functions that compute with values and containers.

import { special } from "../engine/attributes.ts";
import { call, callWith, everyArgument } from "../engine/calls.ts";
import { addKey, itemsOf, iteratorOf, nextOf, updateDict } from "../engine/iteration.ts";
import { binary } from "../engine/operators.ts";
import { compareWithin, consume, show, testTruth, toNumber } from "../engine/protocols.ts";
import {
  BOOL,
  FLOAT,
  has,
  INT,
  isPlain,
  NONE,
  NOTHING,
  STR,
  union,
  unionOver,
  type Values,
  without,
} from "../engine/values.ts";
import type { World } from "../engine/world.ts";
import { readers, type Summaries, type Summary, taking } from "./summary.ts";

/** A function whose result follows from the kind of number that it is given, and is unknown for anything else. */
export function numeric(world: World, values: Values, forNumber: (number: Values) => Values): Values {
  return unionOver(values, (atom) => (atom.kind === "plain" ? forNumber(atom.only) : world.escape(atom.only)));
}

const magnitude = (number: Values): Values => (number === INT || number === BOOL ? INT : FLOAT);

/** Compares items, or what a key function makes of them. */
export function order(world: World, items: Values, key: Values): Values {
  const functions = without(key, NONE);
  const isDirect = key.length === 0 || has(key, NONE);
  if (isDirect) compareWithin(world, items);
  compareWithin(world, callWith(world, functions, items));
  return items;
}

const extreme: Summary = (world, { positional, keywords, spread }) => {
  if (spread !== undefined) return null;
  const items = positional.length === 1 ? itemsOf(world, positional[0]) : everyArgument({ positional });
  return union(order(world, items, keywords?.get("key") ?? NOTHING), keywords?.get("default") ?? NOTHING);
};

const sequence = (name: string) =>
  taking("iterable", (world, iterable) => world.container(name, itemsOf(world, iterable)).only);

function hashed(name: string): Summary {
  return taking("iterable", (world, iterable) => {
    const set = world.container(name);
    addKey(world, set, itemsOf(world, iterable));
    return set.only;
  });
}

/** A function that uses its one argument in some way, and gives a fixed type. */
function using(use: (world: World, values: Values) => unknown, result: Values): Summary {
  return taking("value", (world, values) => {
    use(world, values);
    return result;
  });
}

const testItems = using((world, iterable) => testTruth(world, itemsOf(world, iterable)), BOOL);

function converting(result: Values): Summary {
  return taking("value base", (world, values, base) => {
    toNumber(world, union(values, base));
    for (const atom of values) if (atom.kind === "instance") toNumber(world, special(world, atom, "__trunc__"));
    return result;
  });
}

const sum = taking("iterable start", (world, iterable, start) => {
  const items = itemsOf(world, iterable);
  let total = start.length === 0 ? INT : start;
  for (let before = NOTHING; before !== total; total = union(total, binary(world, "+", total, items))) before = total;
  return total;
});

const print: Summary = (world, args) => {
  world.escape(args.keywords?.get("file") ?? NOTHING, args.spread?.keywords ?? NOTHING);
  testTruth(world, args.keywords?.get("flush") ?? NOTHING);
  show(world, everyArgument(args));
  return NONE;
};

function measure(world: World, values: Values): void {
  for (const atom of values) if (atom.kind === "instance") toNumber(world, special(world, atom, "__len__"));
}

const round = taking("number ndigits", (world, values, digits) => {
  consume(world, digits);
  const ofFloat = digits.length === 0 ? INT : digits.every(({ only }) => only === INT) ? FLOAT : union(INT, FLOAT);
  return numeric(world, values, (number) => (number === FLOAT ? ofFloat : INT));
});

export const functionSummaries: Summaries = {
  ...readers("", {
    str: "chr bin hex oct input",
    int: "ord",
    bytes: "bytes",
    complex: "complex",
    range: "range",
    never: "exit quit",
  }),
  print,
  str: taking("object encoding errors", (world, values) => show(world, values)),
  repr: using(show, STR),
  ascii: using(show, STR),
  format: taking("value spec", (world, values) => show(world, values)),
  bool: using(testTruth, BOOL),
  int: converting(INT),
  float: converting(FLOAT),
  hash: using(compareWithin, INT),
  id: () => INT,
  callable: () => BOOL,
  len: using(measure, INT),
  abs: taking("value", (world, values) =>
    unionOver(values, (atom) =>
      atom.kind === "instance" ? special(world, atom, "__abs__") : numeric(world, atom.only, magnitude),
    ),
  ),
  round,
  pow: taking("base exp mod", (world, base, exponent, modulus) => {
    if (modulus.length === 0) return binary(world, "**", base, exponent);
    return [...base, ...exponent, ...modulus].every(({ only }) => only === INT)
      ? INT
      : world.escape(base, exponent, modulus);
  }),
  divmod: taking("left right", (world, left, right) => {
    if (!isPlain([...left, ...right])) return world.escape(left, right);
    const part = binary(world, "//", left, right);
    return world.tuple([part, part]);
  }),
  sum,
  min: extreme,
  max: extreme,
  any: testItems,
  all: testItems,
  sorted: taking(
    "iterable key reverse",
    (world, iterable, key) => world.container("list", order(world, itemsOf(world, iterable), key)).only,
  ),

  list: sequence("list"),
  tuple: sequence("tuple"),
  set: hashed("set"),
  frozenset: hashed("frozenset"),
  dict(world, { positional, keywords, spread }) {
    if (spread !== undefined) return null;
    const dict = world.container("dict");
    updateDict(world, dict, everyArgument({ positional }));
    for (const values of keywords?.values() ?? []) {
      addKey(world, dict, STR);
      world.write(dict.values, values);
    }
    return dict.only;
  },

  iter: taking("iterable", iteratorOf),
  next: taking("iterator default", (world, iterator, fallback) => union(nextOf(world, iterator), fallback)),
  reversed: taking("sequence", (world, sequences) =>
    unionOver(sequences, (atom) =>
      atom.kind === "plain" || atom.kind === "container" ? iteratorOf(world, atom.only) : world.escape(atom.only),
    ),
  ),
  enumerate: taking("iterable start", (world, iterable, start) => {
    toNumber(world, start);
    return world.container("enumerate", world.tuple([INT, itemsOf(world, iterable)])).only;
  }),
  zip: (world, { positional, spread }) =>
    spread === undefined
      ? world.container("zip", world.tuple(positional.map((each) => itemsOf(world, each)))).only
      : null,
  map(world, { positional: [functions, ...iterables], spread }) {
    if (spread !== undefined || functions === undefined) return null;
    return world.container("map", call(world, functions, { positional: iterables.map((each) => itemsOf(world, each)) }))
      .only;
  },
  filter: taking("function iterable", (world, functions, iterable) => {
    const items = itemsOf(world, iterable);
    testTruth(world, has(functions, NONE) ? items : NOTHING);
    testTruth(world, callWith(world, functions, items));
    return world.container("filter", items).only;
  }),
};
