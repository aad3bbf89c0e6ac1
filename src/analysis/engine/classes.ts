// The class statement, and making instances.

import { ancestorsOf } from "../resolution-order.ts";
import { isBuiltinClass } from "../summaries/names.ts";
import { bindAll, lookUp } from "./attributes.ts";
import { type Arguments, call, callUnknown, callWith } from "./calls.ts";
import { isOpen, openClass } from "./escape.ts";
import { itemsOf } from "./iteration.ts";
import {
  type Atom,
  has,
  NONE,
  NOTHING,
  UNKNOWN,
  UserClass,
  type UserFunction,
  union,
  unionAll,
  type Values,
} from "./values.ts";
import type { World } from "./world.ts";

/** A class with one of these decides for itself what its attributes, its instances or its subclasses are. */
export const TAKEOVERS = [
  "__new__",
  "__del__",
  "__getattribute__",
  "__setattr__",
  "__delattr__",
  "__init_subclass__",
  "__class_getitem__",
  "__subclasshook__",
  "__set_name__",
  "__class__",
  "__bases__",
  "__metaclass__",
];

const isTrivialBase = (atom: Atom) => atom.kind === "library" && (atom.name === "object" || atom.name === "abc.ABC");
const isBuiltinBase = (atom: Atom) => atom.kind === "library" && !isTrivialBase(atom) && isBuiltinClass(atom.name);
const isFamiliarBase = (atom: Atom) => atom.kind === "class" || isTrivialBase(atom) || isBuiltinBase(atom);

function basesIn(world: World, tuples: Values): Values[] {
  const [tuple] = tuples;
  if (tuples.length === 1 && tuple.kind === "container" && tuple.elements !== null) {
    return tuple.elements.map((cell) => world.read(cell));
  }
  return [world.escape(itemsOf(world, tuples))];
}

function makeClass(world: World, { graph }: UserFunction, bases: readonly Values[]): UserClass {
  const cls = new UserClass(graph);
  const parents = bases.flatMap(([base]) => (base.kind === "class" ? [base] : []));
  cls.bases = bases;
  cls.order = [cls, ...ancestorsOf(parents)];
  cls.hasBuiltinBase = parents.some((parent) => parent.hasBuiltinBase) || bases.some(([base]) => isBuiltinBase(base));
  for (const parent of parents) parent.subclasses.push(cls);
  if (world.survey.mentions("__subclasses__") && parents.some((parent) => parent.hasEscaped)) world.escape(cls.only);
  const ownCell = graph.body.variables.findIndex(({ name, kind }) => name === "__class__" && kind === "cell");
  if (ownCell >= 0) world.write(graph.sharedCell(ownCell), cls.only);
  return cls;
}

/** Whether something in its body may be told of the class by `__set_name__`. */
function isIntroduced(world: World, cls: UserClass): boolean {
  if (!world.survey.defined.has("__set_name__")) return false;
  const contents = [...cls.graph.stores.names].flatMap((name) => world.read(world.cellOf(cls.attributes, name)));
  return contents.some((atom) => atom.kind === "unknown" || (atom.kind === "instance" && isOpen(world, atom.cls)));
}

/** There is one atom for a class statement, so one that is run with different bases is left open. */
export function buildClass(world: World, body: UserFunction, baseTuples: Values, keywords: Values): Values {
  const bases = basesIn(world, baseTuples);
  if (baseTuples.length === 0 || bases.some((base) => base.length === 0)) return NOTHING;
  body.graph.class ??= makeClass(world, body, bases);
  const cls = body.graph.class;
  const given = unionAll(bases);
  const hasMetaclass =
    !has(keywords, NONE) ||
    given.some((base) => !isFamiliarBase(base) || (base.kind === "class" && isOpen(world, base)));
  const isStable = bases.every((base, index) => base.length === 1 && base[0] === cls.bases[index][0]);
  const isMixed = cls.hasBuiltinBase && bases.length > 1;
  const takesOver = TAKEOVERS.some((name) => cls.graph.stores.names.has(name));
  if (hasMetaclass || !isStable || isMixed || takesOver || isIntroduced(world, cls)) {
    openClass(world, cls);
    world.escape(given, keywords);
  }
  if (cls.hasBuiltinBase) world.escape(cls.instance.only);
  if (callWith(world, body.only, cls.namespace.only).length === 0) return NOTHING;
  return hasMetaclass ? union(cls.only, UNKNOWN) : cls.only;
}

export function instantiate(world: World, cls: UserClass, args: Arguments): Values {
  if (isOpen(world, cls)) return callUnknown(world, cls.only, args);
  const { found, mayBeMissing } = lookUp(world, cls.order, "__init__");
  call(world, bindAll(world, found, cls.instance), { ...args, constructing: cls });
  // `BaseException.__new__` keeps the arguments whatever `__init__` does.
  if (cls.hasBuiltinBase) callUnknown(world, NOTHING, args);
  else if (mayBeMissing && args.positional.length + (args.keywords?.size ?? 0) > 0) {
    const mayBeGiven =
      world.survey.mayStore("__init__") || cls.order.some(({ graph }) => graph.stores.names.has("__init__"));
    if (!mayBeGiven) world.noteMismatch(`${cls.graph.definition.code.name}() takes no arguments`, cls);
  }
  return cls.instance.only;
}
