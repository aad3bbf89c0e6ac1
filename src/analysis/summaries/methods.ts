// Summaries of the methods of built-in types. The receiver comes first, and is always one atom of that type.

import { everyArgument } from "../engine/calls.ts";
import { addKey, contentsOf, derive, findKey, itemsOf, updateDict } from "../engine/iteration.ts";
import { consume, show, toNumber } from "../engine/protocols.ts";
import { BOOL, type Container, INT, NONE, union, type Values } from "../engine/values.ts";
import type { World } from "../engine/world.ts";
import { order } from "./functions.ts";
import { readers, type Summaries, type Summary, taking } from "./summary.ts";

type Rule<Result> = (world: World, self: Container, ...args: Values[]) => Result;

function method(parameters: string, rule: Rule<Values>): Summary {
  return taking(`self ${parameters}`.trim(), (world, [self], ...args) => rule(world, self as Container, ...args));
}

/** A method that returns None. */
function command(parameters: string, rule: Rule<void>): Summary {
  return method(parameters, (...args) => {
    rule(...args);
    return NONE;
  });
}

function searching(result: Values): Summary {
  return method("value *bounds", (world, self, value, bounds) => {
    findKey(world, self, value);
    toNumber(world, bounds);
    return result;
  });
}

function copyOf(world: World, self: Container): Container {
  const copy = world.container(self.name, contentsOf(world, self));
  world.write(copy.values, world.read(self.values));
  return copy;
}

function view(name: string, itemsFrom: (world: World, view: Container, dict: Container) => void): Summary {
  return method("", (world, dict) =>
    derive(dict, name, (made) => {
      made.source = dict;
      itemsFrom(world, made, dict);
    }),
  );
}

function pairOf(dict: Container): Values {
  return derive(dict, "tuple", (pair) => {
    pair.elements = [dict.items, dict.values];
  });
}

const unchanged = method("", () => NONE);
const copy = method("", (world, self) => copyOf(world, self).only);
const addAll = command("*others", (world, self, others) => addKey(world, self, itemsOf(world, others)));
const combine = method("*others", (world, self, others) => {
  const combined = copyOf(world, self);
  addKey(world, combined, itemsOf(world, others));
  return combined.only;
});
const relate = method("other", (world, self, other) => {
  findKey(world, self, itemsOf(world, other));
  return BOOL;
});

function setMethods(type: string): Summaries {
  const named = (names: string, summary: Summary) => names.split(" ").map((name) => [`${type}.${name}`, summary]);
  return Object.fromEntries([
    ...named("union intersection difference symmetric_difference", combine),
    ...named("issubset issuperset isdisjoint", relate),
    ...named("copy", copy),
  ]);
}

const TEXT_TESTS = "startswith endswith isalnum isalpha isascii isdigit islower isspace istitle isupper";
const TEXT_EDITS =
  "capitalize center expandtabs join ljust lower lstrip removeprefix removesuffix replace rjust rstrip strip swapcase title upper zfill";

function textMethods(type: string): Summaries {
  return readers(`${type}.`, {
    [type]: TEXT_EDITS,
    bool: TEXT_TESTS,
    int: "count find index rfind rindex",
    [`list ${type}`]: "split rsplit splitlines",
    [`tuple ${type} ${type} ${type}`]: "partition rpartition",
  });
}

export const methodSummaries: Summaries = {
  ...textMethods("str"),
  ...textMethods("bytes"),
  ...readers("str.", {
    str: "casefold translate",
    bytes: "encode",
    bool: "isdecimal isidentifier isnumeric isprintable",
  }),
  ...readers("bytes.", { str: "decode hex" }),
  ...readers("int.", { int: "bit_length bit_count", bytes: "to_bytes" }),
  ...readers("float.", { bool: "is_integer", str: "hex", "tuple int int": "as_integer_ratio" }),
  "str.format"(world, args) {
    // A field such as `{0.name}` or `{0[1]}` may reach into an instance.
    consume(world, everyArgument(args));
    return show(world, everyArgument(args));
  },

  "tuple.index": searching(INT),
  "tuple.count": searching(INT),
  "list.index": searching(INT),
  "list.count": searching(INT),
  "list.remove": searching(NONE),
  "list.append": command("item", (world, self, item) => world.write(self.items, item)),
  "list.extend": command("items", (world, self, items) => world.write(self.items, itemsOf(world, items))),
  "list.insert": command("index item", (world, self, index, item) => {
    toNumber(world, index);
    world.write(self.items, item);
  }),
  "list.pop": method("index", (world, self, index) => {
    toNumber(world, index);
    return contentsOf(world, self);
  }),
  "list.sort": command("key reverse", (world, self, key) => {
    order(world, contentsOf(world, self), key);
  }),
  "list.reverse": unchanged,
  "list.clear": unchanged,
  "list.copy": copy,

  ...setMethods("set"),
  ...setMethods("frozenset"),
  "set.add": command("item", addKey),
  "set.remove": searching(NONE),
  "set.discard": searching(NONE),
  "set.pop": method("", contentsOf),
  "set.clear": unchanged,
  "set.update": addAll,
  "set.difference_update": addAll,
  "set.intersection_update": addAll,
  "set.symmetric_difference_update": addAll,

  "dict.get": method("key default", (world, self, key, fallback) => {
    findKey(world, self, key);
    return union(world.read(self.values), fallback.length === 0 ? NONE : fallback);
  }),
  "dict.pop": method("key default", (world, self, key, fallback) => {
    findKey(world, self, key);
    return union(world.read(self.values), fallback);
  }),
  "dict.setdefault": method("key default", (world, self, key, fallback) => {
    addKey(world, self, key);
    world.write(self.values, fallback.length === 0 ? NONE : fallback);
    return world.read(self.values);
  }),
  "dict.update": command("*others", updateDict),
  "dict.popitem": method("", (_, self) => pairOf(self)),
  "dict.clear": unchanged,
  "dict.copy": copy,
  "dict.keys": view("dict_keys", (_, made, dict) => {
    made.items = dict.items;
  }),
  "dict.values": view("dict_values", (_, made, dict) => {
    made.items = dict.values;
  }),
  "dict.items": view("dict_items", (world, made, dict) => world.write(made.items, pairOf(dict))),
};
