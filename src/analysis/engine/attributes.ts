// Loading and storing attributes, and calling the special methods of instances.

import { loadBuiltinAttribute, loadLibraryAttribute } from "../summaries/index.ts";
import { type Arguments, bindMethod, call, callUnknown, callWith } from "./calls.ts";
import { TAKEOVERS } from "./classes.ts";
import { isOpen, openClass } from "./escape.ts";
import { loadFromModule, storeInModule } from "./modules.ts";
import {
  type Atom,
  type Instance,
  isSpecial,
  library,
  NOTHING,
  STR,
  type Super,
  UNKNOWN,
  type UserClass,
  union,
  unionOver,
  type Values,
} from "./values.ts";
import type { World } from "./world.ts";

const TEXT_ATTRIBUTES = new Set(["__name__", "__qualname__"]);

export interface Lookup {
  readonly found: Values;
  /** The search may go on to `object`, or to a built-in base. */
  readonly mayBeMissing: boolean;
}

export function lookUp(world: World, order: readonly UserClass[], name: string, notesPlaces = false): Lookup {
  let found = NOTHING;
  for (const cls of order) {
    const values = world.read(world.cellOf(cls.attributes, name));
    if (notesPlaces && values.some((atom) => atom.kind !== "unknown")) world.notePlace(cls);
    found = union(found, values);
    if (cls.graph.stores.certain.has(name) && !world.survey.mayDelete(name)) return { found, mayBeMissing: false };
  }
  return { found, mayBeMissing: true };
}

export const mayDefine = (world: World, { cls }: Instance, name: string): boolean =>
  lookUp(world, cls.order, name).found.length > 0;

function mayBeDescriptor(world: World, atom: Atom, method: string): boolean {
  return atom.kind === "unknown" || (atom.kind === "instance" && mayDefine(world, atom, method));
}

/** What class attributes become when they are fetched through an instance or a class. */
export function bindAll(world: World, found: Values, receiver: Instance | UserClass): Values {
  return unionOver(found, (atom) => {
    if (atom.kind === "function" && receiver.kind === "instance") return bindMethod(world, atom, receiver);
    if (mayBeDescriptor(world, atom, "__get__")) return world.escape(atom.only, receiver.only);
    if (atom.kind !== "wrapper") return atom.only;
    const wrapped = world.read(atom.wrapped);
    if (atom.name === "staticmethod") return wrapped;
    if (atom.name === "property") {
      return receiver.kind === "class" ? atom.only : callWith(world, wrapped, receiver.only);
    }
    const cls = receiver.kind === "class" ? receiver : receiver.cls;
    return unionOver(wrapped, (each) =>
      each.kind === "function" ? bindMethod(world, each, cls) : world.escape(each.only, cls.only),
    );
  });
}

/** Calls a method as an operator or a built-in does: through the class alone. Nothing comes of one that is absent. */
export function callSpecial(world: World, instance: Instance, name: string, args: Arguments): Values {
  const { found, mayBeMissing } = lookUp(world, instance.cls.order, name);
  const result = call(world, bindAll(world, found, instance), args);
  return mayBeMissing && instance.cls.hasBuiltinBase ? union(result, callUnknown(world, NOTHING, args)) : result;
}

export function special(world: World, instance: Instance, name: string, ...positional: Values[]): Values {
  return callSpecial(world, instance, name, { positional });
}

export function loadAttribute(world: World, objects: Values, name: string): Values {
  return unionOver(objects, (object) => loadFrom(world, object, name));
}

function loadFrom(world: World, object: Atom, name: string): Values {
  switch (object.kind) {
    case "instance":
      return loadFromInstance(world, object, name);
    case "class":
      return loadFromClass(world, object, name);
    case "super":
      return loadFromSuper(world, object, name);
    case "module":
      return loadFromModule(world, object, name);
    case "library":
      return loadLibraryAttribute(world, object, name);
    case "function":
      if (TEXT_ATTRIBUTES.has(name)) return STR;
      return isSpecial(name) && name !== "__doc__" ? world.escape(object.only) : UNKNOWN;
    case "plain":
    case "container":
    case "wrapper":
      return loadBuiltinAttribute(world, object, name);
    default:
      return world.escape(object.only);
  }
}

function loadFromInstance(world: World, instance: Instance, name: string): Values {
  const { cls } = instance;
  if (name === "__class__" && !isOpen(world, cls)) return cls.only;
  const own = world.read(world.cellOf(instance.attributes, name));
  if (own.some((atom) => atom.kind !== "unknown")) world.notePlace(instance);
  const { found, mayBeMissing } = lookUp(world, cls.order, name, true);
  let result = union(own, bindAll(world, found, instance));
  if (world.survey.defined.has("__getattr__") || world.survey.mayStore("__getattr__")) {
    const isSure = !mayBeMissing && found.every((atom) => atom.kind === "function");
    if (!isSure) result = union(result, special(world, instance, "__getattr__", STR));
  }
  return mayBeMissing && (cls.hasBuiltinBase || isSpecial(name)) ? union(result, world.escape(instance.only)) : result;
}

function loadFromClass(world: World, cls: UserClass, name: string): Values {
  if (TEXT_ATTRIBUTES.has(name) && !isOpen(world, cls)) return STR;
  const { found, mayBeMissing } = lookUp(world, cls.order, name, true);
  const result = bindAll(world, found, cls);
  if (!mayBeMissing) return result;
  if (name === "__init__" && !cls.hasBuiltinBase) return union(result, library("object.__init__").only);
  // An abstract class's `register` changes what `isinstance` says.
  if (name === "register" && !cls.order.some(({ graph }) => graph.stores.names.has(name))) openClass(world, cls);
  const hasSlots = cls.order.some(({ graph }) => graph.stores.names.has("__slots__"));
  const mayBeInherited = cls.hasBuiltinBase || hasSlots || isSpecial(name) || name === "mro";
  return mayBeInherited ? union(result, world.escape(cls.only)) : result;
}

function loadFromSuper(world: World, { owner, receiver }: Super, name: string): Values {
  const cls = receiver.kind === "class" ? receiver : receiver.cls;
  if (isOpen(world, cls)) return world.escape(receiver.only);
  const start = cls.order.indexOf(owner);
  if (start < 0) return NOTHING;
  const { found, mayBeMissing } = lookUp(world, cls.order.slice(start + 1), name, true);
  const result = bindAll(world, found, receiver);
  if (!mayBeMissing) return result;
  if (name === "__init__" && !cls.hasBuiltinBase) {
    return union(result, bindMethod(world, library("object.__init__"), receiver));
  }
  return union(result, world.escape(receiver.only));
}

export function storeAttribute(world: World, objects: Values, name: string, values: Values): void {
  for (const object of objects) {
    if (TAKEOVERS.includes(name)) {
      for (const atom of [object, ...values]) {
        if (atom.kind === "class" || atom.kind === "instance") {
          openClass(world, atom.kind === "class" ? atom : atom.cls);
        }
      }
    }
    if (object.kind === "instance") storeInInstance(world, object, name, values);
    else if (object.kind === "module") storeInModule(world, object, name, values);
    else if (object.kind === "class") {
      world.notePlace(object);
      world.write(world.cellOf(object.attributes, name), values);
    } else if (object.kind === "function" && !isSpecial(name)) world.escape(values);
    else if (object.kind !== "plain") world.escape(object.only, values);
  }
}

function storeInInstance(world: World, instance: Instance, name: string, values: Values): void {
  const { found, mayBeMissing } = lookUp(world, instance.cls.order, name);
  let isOwn = mayBeMissing;
  for (const atom of found) {
    if (atom.kind === "wrapper" && atom.name === "property") {
      callWith(world, world.read(atom.setter), instance.only, values);
      continue;
    }
    if (mayBeDescriptor(world, atom, "__set__")) world.escape(atom.only, instance.only, values);
    isOwn = true;
  }
  if (name === "__dict__") world.escape(instance.only, values);
  if (!isOwn) return;
  world.notePlace(instance);
  world.write(world.cellOf(instance.attributes, name), values);
}

/** A deletion changes no type, but a descriptor may see it. */
export function deleteAttribute(world: World, objects: Values, name: string): void {
  for (const object of objects) {
    if (object.kind === "instance" && mayDefine(world, object, name)) world.escape(object.only);
  }
}
