// Importing a module of the library by loading its stored heap, with the effects that running it would have.

import { CORE_MODULE } from "../../isa/code.ts";
import type { Machine } from "../machine.ts";
import type { Class } from "../values/class.ts";
import { Dict } from "../values/dict.ts";
import type { Module } from "../values/module.ts";
import type { Header, Import } from "./format.ts";
import { headerOf, LoadedHeap } from "./load.ts";

/** Null if the module has no stored heap, or the machine ran its core, whose objects the heap could not then find. */
export function needsOf({ image, system }: Machine, name: string): readonly string[] | null {
  const text = image.heaps.has(CORE_MODULE) ? system.library.storedHeap(name) : null;
  return text === null ? null : (headerOf(text).import?.needs ?? null);
}

function load(machine: Machine, header: Header, text: string): LoadedHeap {
  const { modules, loadedAtOnce, identified, spentIds, subclasses, counts } = header.import as Import;
  const heap = new LoadedHeap(machine, header, text);
  modules.names.forEach((name, index) => {
    machine.image.append(machine.system.library.units(name)[0], heap.valueAt(modules.values[index]));
  });
  heap.valuesAt(loadedAtOnce);
  // A native executable runs the top levels, and must agree on the identities of the program's own objects.
  for (const object of heap.valuesAt(identified)) machine.identity(object);
  machine.lastId += spentIds;
  for (const [base, subclass] of subclasses) heap.valueAt<Class>(base).subclasses.push(heap.valueAt(subclass));
  for (const [owner, counter, increase] of counts) {
    const module = heap.valueAt<Module>(owner);
    module.set(counter, (module.get(counter) as number) + increase);
  }
  return heap;
}

/**
 * Gives the modules that the import makes, by name, or null if it must be run after all. Its needs must have been
 * imported, and every frame must be on the frame stack.
 */
export function restoreModule(machine: Machine, name: string): Dict | null {
  const { heaps } = machine.image;
  const text = machine.system.library.storedHeap(name);
  if (text === null) return null;
  const header = headerOf(text);
  if (header.import === undefined || !header.borrowed.every(([source]) => heaps.has(source))) return null;
  const heap = heaps.get(name) ?? load(machine, header, text);
  heaps.set(name, heap);
  const { names, values } = header.import.modules;
  const modules = new Dict();
  for (const [index, member] of names.entries()) modules.setName(member, heap.valueAt(values[index]));
  return modules;
}
