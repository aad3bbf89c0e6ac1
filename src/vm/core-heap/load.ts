// Loads the core's stored heap into a new machine: its classes and modules at once, and the rest as it is asked for.
//
// This runs before V8 has optimised anything, so it indexes arrays instead of destructuring or iterating them.

import { knownClasses } from "../../isa/classes.ts";
import type { Machine } from "../machine.ts";
import { makeInstance } from "../objects/classes.ts";
import { Bytes } from "../values/bytes.ts";
import { Class, ClassAttribute, Member } from "../values/class.ts";
import { Dict } from "../values/dict.ts";
import { Float } from "../values/float.ts";
import { Cell, Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { type Instance, setSlot } from "../values/instance.ts";
import { DECLINED, DONE, Ellipsis, MISSING, None, NotImplemented } from "../values/kinds.ts";
import { Address, Module } from "../values/module.ts";
import { List, Tuple } from "../values/sequences.ts";
import type { CoreHeap, Reference, StoredClass, StoredModule, StoredValue } from "./format.ts";
import { StoredMap } from "./stored-map.ts";

const NO_CELLS: readonly Cell[] = [];
const SINGLETONS: Record<string, Value> = { None, NotImplemented, Ellipsis, MISSING, DECLINED, DONE };

class Loader {
  private readonly values: (Value | undefined)[];

  constructor(
    private readonly machine: Machine,
    private readonly lines: readonly string[],
  ) {
    this.values = new Array(lines.length);
  }

  addClass({ reference, name, isNamed, traits }: StoredClass): void {
    const { machine } = this;
    const isKnown = Object.hasOwn(knownClasses, name);
    const cls = isKnown ? machine.coreClass(name) : new Class(machine.classes.type, name, [], []);
    Object.assign(cls, traits).isCore = true;
    cls.instanceLayout.setNames([]);
    cls.attributes = this.tableAt(reference, (value) => new ClassAttribute(cls, this.valueAt(value)));
    if (isNamed) machine.coreClasses.set(name, cls);
    this.values[reference] = cls;
  }

  relateClass(stored: StoredClass): void {
    const cls = this.values[stored.reference] as Class;
    cls.bases = this.valuesAt(stored.bases);
    cls.order = this.valuesAt(stored.order);
    cls.subclasses = this.valuesAt(stored.subclasses);
    cls.solidBase = this.valueAt(stored.solidBase);
  }

  addModule({ reference, name, bindings }: StoredModule): void {
    const addresses = this.tableAt(reference, (value, position) => {
      const address = new Address();
      address.value = this.valueAt(value);
      address.boundAt = position + 1;
      return address;
    });
    this.values[reference] = Object.assign(name === null ? new Module() : this.machine[name], { bindings, addresses });
  }

  private tableAt<Entry extends object>(reference: Reference, load: (value: Reference, position: number) => Entry) {
    return new StoredMap(() => JSON.parse(this.lines[reference]), load);
  }

  private valueAt<Type extends Value>(reference: Reference): Type {
    if (this.values[reference] === undefined && reference !== 0) {
      const stored: StoredValue = JSON.parse(this.lines[reference]);
      const value = this.make(stored);
      // Loading its parts may have come round to it already.
      if (this.values[reference] === undefined) {
        this.values[reference] = value;
        this.fill(value, stored);
      }
    }
    return this.values[reference] as Type;
  }

  private valuesAt<Type extends Value>(references: readonly Reference[]): Type[] {
    const values: Type[] = [];
    for (let index = 0; index < references.length; index++) values.push(this.valueAt(references[index]));
    return values;
  }

  /** A container that can change is made empty, since every cycle passes through one. */
  private make(stored: StoredValue): Value {
    if (typeof stored !== "object") return stored;
    switch (stored[0]) {
      case "function":
        return new Closure(
          this.machine.image.programs[stored[1]].routine(stored[2]),
          stored[5].length === 0 ? NO_CELLS : this.valuesAt(stored[5]),
          this.valueAt<Tuple>(stored[3]) ?? null,
          this.valueAt<Dict>(stored[4]) ?? null,
        );
      case "member":
        return new Member(this.valueAt(stored[1]), stored[2], stored[3]);
      case "instance":
        return makeInstance(this.valueAt(stored[1]));
      case "tuple":
        return new Tuple(this.valuesAt(stored[1]));
      case "list":
        return new List([]);
      case "dict":
        return new Dict();
      case "cell":
        return new Cell(undefined);
      case "singleton":
        return SINGLETONS[stored[1]];
      case "float":
        return new Float(Number(stored[1]));
      case "bigint":
        return BigInt(stored[1]);
      case "bytes":
        return new Bytes(stored[1]);
    }
  }

  private fill(value: Value, stored: StoredValue): void {
    if (typeof stored !== "object") return;
    if (stored[0] === "list") (value as List).items = this.valuesAt(stored[1]);
    else if (stored[0] === "cell") (value as Cell).value = this.valueAt(stored[1][0]);
    else if (stored[0] === "instance") {
      const slots = this.valuesAt(stored[2]);
      for (let slot = 0; slot < slots.length; slot++) setSlot(value as Instance, slot, slots[slot]);
    } else if (stored[0] === "dict") {
      const items = this.valuesAt(stored[1]);
      for (let at = 0; at < items.length; at += 2) (value as Dict).setName(items[at] as string, items[at + 1]);
    }
  }
}

/** The core's units must be the first in the machine's image. */
export function loadCoreHeap(machine: Machine, text: string): void {
  const lines = text.split("\n");
  const { classes, modules }: CoreHeap = JSON.parse(lines[0]);
  const loader = new Loader(machine, lines);
  for (let index = 0; index < classes.length; index++) loader.addClass(classes[index]);
  for (let index = 0; index < classes.length; index++) loader.relateClass(classes[index]);
  for (let index = 0; index < modules.length; index++) loader.addModule(modules[index]);
}
