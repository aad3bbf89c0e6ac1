// What follows when an object reaches code that the analysis cannot see. This is what makes `unknown` sound: whatever
// an unknown value might be has already been read, stored into and called in every way.

import { enterBlindly } from "./calls.ts";
import { importModule } from "./modules.ts";
import { type Atom, type Container, isSpecial, UNKNOWN, type UserClass, type UserFunction } from "./values.ts";
import type { World } from "./world.ts";

const MUTABLE = new Set(["list", "set", "dict"]);

export function followEscape(world: World, atom: Atom): void {
  switch (atom.kind) {
    case "container":
      escapeContainer(world, atom);
      break;
    case "function":
      escapeFunction(world, atom);
      break;
    case "class":
      escapeClass(world, atom);
      break;
    case "instance": {
      const isInClass = (name: string) =>
        !isSpecial(name) && atom.cls.order.some(({ graph }) => graph.stores.names.has(name));
      world.expose(atom.attributes, (name) => !isInClass(name) || world.survey.mayStore(name));
      world.escape(atom.cls.only);
      break;
    }
    case "namespace":
      openClass(world, atom.cls);
      break;
    case "module":
      importModule(world, atom);
      world.expose(atom.attributes, () => true);
      world.expose(atom.outsideStores, () => true);
      world.leak(atom.starred);
      break;
    case "method":
      world.escape(atom.callee.only, atom.receiver.only);
      break;
    case "super":
      world.escape(atom.receiver.only);
      break;
    case "wrapper":
      world.leak(atom.wrapped);
      world.leak(atom.setter);
      break;
  }
}

function escapeContainer(world: World, container: Container): void {
  const { name, items, values, elements, source } = container;
  for (const cell of [items, values, ...(elements ?? [])]) world.leak(cell);
  if (MUTABLE.has(name)) world.write(items, UNKNOWN);
  world.write(values, UNKNOWN);
  if (source !== null) world.escape(source.only);
}

function escapeFunction(world: World, callee: UserFunction): void {
  world.leak(callee.annotations);
  for (const cell of callee.defaults.values()) {
    world.leak(cell);
    if (world.survey.stored.has("__defaults__") || world.survey.mentions("__kwdefaults__")) world.write(cell, UNKNOWN);
  }
  const context = enterBlindly(world, callee);
  world.leak(context.returned);
  if (context.generator !== null) world.escape(context.generator.only);
}

/** The library leaves alone a class that it only comes across, so only the program's own stores can change it. */
function escapeClass(world: World, cls: UserClass): void {
  if (cls.openness.values.length === 0) world.expose(cls.attributes, (name) => world.survey.mayStore(name));
  for (const base of cls.order) world.escape(base.only);
  if (world.survey.mentions("__subclasses__")) for (const subclass of cls.subclasses) world.escape(subclass.only);
}

/** Gives up on a class that unknown code may rewrite, or whose own methods take over attribute access or creation. */
export function openClass(world: World, cls: UserClass): void {
  if (cls.openness.values.length > 0) return;
  world.write(cls.openness, UNKNOWN);
  world.expose(cls.attributes, () => true);
  world.escape(cls.only, cls.instance.only);
}

export const isOpen = (world: World, cls: UserClass): boolean => world.read(cls.openness).length > 0;
