// Summaries of the built-ins that deal with classes and attributes.

import { loadAttribute, storeAttribute } from "../engine/attributes.ts";
import { isOpen } from "../engine/escape.ts";
import { textOf } from "../engine/graph.ts";
import { itemsOf } from "../engine/iteration.ts";
import {
  type Atom,
  BOOL,
  library,
  NONE,
  NOTHING,
  Super,
  UNKNOWN,
  union,
  unionOver,
  type Values,
  Wrapper,
} from "../engine/values.ts";
import type { World } from "../engine/world.ts";
import { isBuiltinClass } from "./names.ts";
import { type Summaries, type Summary, taking } from "./summary.ts";

export function makeSuper(world: World, owners: Values, receivers: Values): Values {
  return unionOver(owners, (owner) =>
    unionOver(receivers, (receiver) => {
      if (owner.kind !== "class" || (receiver.kind !== "instance" && receiver.kind !== "class")) {
        return world.escape(owner.only, receiver.only);
      }
      return world.intern(`super ${owner.id} ${receiver.id}`, () => new Super(owner, receiver)).only;
    }),
  );
}

export function classOf(world: World, atom: Atom): Values {
  if (atom.kind === "instance") return isOpen(world, atom.cls) ? UNKNOWN : atom.cls.only;
  const isBuiltin = (atom.kind === "plain" || atom.kind === "container") && isBuiltinClass(atom.name);
  return isBuiltin ? library(atom.name).only : UNKNOWN;
}

/** A function whose second argument names an attribute. Unless that is written out, everything escapes. */
function byName(rule: (world: World, objects: Values, name: string, value: Values) => Values): Summary {
  return taking("object name value", (world, objects, _, value) => {
    const graph = world.task?.context.graph;
    const name =
      graph !== undefined && world.callDepth === 1 ? textOf(graph.body, graph.argumentInputs(world.pc)[1]) : null;
    return name === null ? world.escape(objects, value) : rule(world, objects, name, value);
  });
}

function wrap(world: World, name: Wrapper["name"], wrapped: Values, setter = NOTHING): Values {
  const wrapper = world.makeHere(name, () => new Wrapper(name));
  world.write(wrapper.wrapped, wrapped);
  world.write(wrapper.setter, setter);
  return wrapper.only;
}

function copyProperty(
  change: (getter: Values, setter: Values, given: Values, world: World) => [Values, Values],
): Summary {
  return taking("self function", (world, [property], given) => {
    const { wrapped, setter } = property as Wrapper;
    return wrap(world, "property", ...change(world.read(wrapped), world.read(setter), given, world));
  });
}

/** Only a metaclass can take part in the test, and its classes have escaped already. */
const testClass = taking("value classes", (world, values, classes) => {
  const members = unionOver(classes, (atom) => (atom.kind === "container" ? itemsOf(world, atom.only) : atom.only));
  const mayAsk = world.survey.defined.has("__instancecheck__") || world.survey.defined.has("__subclasscheck__");
  if (mayAsk && members.some((atom) => atom.kind !== "library")) world.escape(values, members);
  return BOOL;
});

export const reflectionSummaries: Summaries = {
  type: taking("value", (world, values) => unionOver(values, (atom) => classOf(world, atom))),
  isinstance: testClass,
  issubclass: testClass,
  super: taking("owner receiver", (world, owners, receivers) =>
    receivers.length === 0 ? world.escape(owners) : makeSuper(world, owners, receivers),
  ),
  getattr: byName((world, objects, name, fallback) => union(loadAttribute(world, objects, name), fallback)),
  hasattr: byName((world, objects, name) => {
    loadAttribute(world, objects, name);
    return BOOL;
  }),
  setattr: byName((world, objects, name, value) => {
    storeAttribute(world, objects, name, value);
    return NONE;
  }),
  "object.__init__": () => NONE,

  staticmethod: taking("function", (world, wrapped) => wrap(world, "staticmethod", wrapped)),
  classmethod: taking("function", (world, wrapped) => wrap(world, "classmethod", wrapped)),
  property: taking("fget fset fdel doc", (world, getter, setter, deleter, doc) => {
    world.escape(deleter, doc);
    return wrap(world, "property", getter, setter);
  }),
  "property.getter": copyProperty((_, setter, given) => [given, setter]),
  "property.setter": copyProperty((getter, _, given) => [getter, given]),
  "property.deleter": copyProperty((getter, setter, given, world) => {
    world.escape(given);
    return [getter, setter];
  }),
  "abc.abstractmethod": taking("function", (_, wrapped) => wrapped),
};
