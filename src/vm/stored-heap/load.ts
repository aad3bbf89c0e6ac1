// Loads a stored heap into a machine: its classes and modules at once, and the rest as it is asked for.
//
// This runs before V8 has optimised anything, so it indexes arrays instead of destructuring or iterating them.

import { knownClasses } from "../../isa/classes.ts";
import type { Machine } from "../machine.ts";
import { makeInstance } from "../objects/classes.ts";
import { moveToDictionary, storeOwn } from "../objects/own-attributes.ts";
import { computeHash, foldedHash, hash } from "../primitives/containers/hashing.ts";
import type { Program } from "../routine.ts";
import { Bytes } from "../values/bytes.ts";
import { Class, ClassAttribute, Member } from "../values/class.ts";
import { Dict } from "../values/dict.ts";
import { Float } from "../values/float.ts";
import { Cell, Closure, Method } from "../values/function.ts";
import type { Int, Value } from "../values/index.ts";
import { type Instance, setSlot } from "../values/instance.ts";
import { DECLINED, DONE, Ellipsis, MISSING, None, NotImplemented } from "../values/kinds.ts";
import { Address, Module } from "../values/module.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { HashSet } from "../values/set.ts";
import type { Header, Reference, StoredClass, StoredModule, StoredValue, Table } from "./format.ts";
import { StoredMap } from "./stored-map.ts";

const NO_CELLS: readonly Cell[] = [];
const SINGLETONS: Record<string, Value> = { None, NotImplemented, Ellipsis, MISSING, DECLINED, DONE };

export class LoadedHeap {
  /** By reference, what has been loaded so far. */
  readonly values: (Value | undefined)[];
  /** The references of the objects that were loaded one by one, in that order. */
  readonly objects: Reference[] = [];
  private readonly lines: readonly string[];
  private readonly programs: Program[] = [];

  /** The heaps that it borrows from must be in the machine's image, and so must its programs before it is used. */
  constructor(
    private readonly machine: Machine,
    readonly header: Header,
    text: string,
  ) {
    const { classes, modules } = header;
    this.lines = text.split("\n");
    this.values = new Array(this.lines.length);
    for (let index = 0; index < classes.length; index++) this.addClass(classes[index]);
    for (let index = 0; index < classes.length; index++) this.relateClass(classes[index]);
    for (let index = 0; index < modules.length; index++) this.addModule(modules[index]);
  }

  valueAt<Type extends Value>(reference: Reference): Type {
    if (reference < 0) {
      const source = this.header.borrowed[~reference];
      return (this.machine.image.heaps.get(source[0]) as LoadedHeap).valueAt(source[1]);
    }
    if (this.values[reference] === undefined && reference !== 0) {
      const stored = this.lineAt<StoredValue>(reference);
      const value = this.make(stored);
      // Loading its parts may have come round to it already.
      if (this.values[reference] === undefined) {
        this.values[reference] = value;
        if (typeof value === "object") this.objects.push(reference);
        this.fill(value, stored);
      }
    }
    return this.values[reference] as Type;
  }

  valuesAt<Type extends Value>(references: readonly Reference[]): Type[] {
    const values: Type[] = [];
    for (let index = 0; index < references.length; index++) values.push(this.valueAt(references[index]));
    return values;
  }

  lineAt<Line>(reference: Reference): Line {
    return JSON.parse(this.lines[reference]);
  }

  /** Puts all but the first `count` of `objects` back as they were stored, for a checkpoint older than they are. */
  resetAfter(count: number): void {
    for (const reference of this.objects.slice(count)) {
      const stored = this.lineAt<StoredValue>(reference);
      const [object, original] = [this.values[reference], this.make(stored)] as Value[];
      this.fill(original, stored);
      for (const field of Object.keys(object)) {
        Reflect.set(object as object, field, Reflect.get(original as object, field));
      }
    }
  }

  private addClass({ reference, name, isNamed, traits, extras }: StoredClass): void {
    const { machine } = this;
    const isCore = extras === undefined;
    const isKnown = isCore && Object.hasOwn(knownClasses, name);
    const cls = isKnown ? machine.coreClass(name) : new Class(machine.classes.type, name, [], []);
    Object.assign(cls, traits).isCore = isCore;
    cls.instanceLayout.setNames(extras?.layout ?? []);
    cls.attributes = new StoredMap(this, reference, (value) => new ClassAttribute(cls, value));
    if (isNamed) machine.coreClasses.set(name, cls);
    this.values[reference] = cls;
  }

  private relateClass({ reference, bases, order, subclasses, solidBase, extras }: StoredClass): void {
    const cls = this.values[reference] as Class;
    cls.bases = this.valuesAt(bases);
    cls.order = this.valuesAt(order);
    cls.subclasses = this.valuesAt(subclasses);
    cls.solidBase = this.valueAt(solidBase);
    if (extras === undefined) return;
    cls.meta = this.valueAt(extras.meta);
    cls.qualifiedName = extras.qualifiedName;
    cls.isAbstract = extras.isAbstract;
  }

  private addModule({ reference, name, bindings }: StoredModule): void {
    const addresses = new StoredMap(this, reference, (value, position) => {
      const address = new Address();
      address.value = value;
      address.boundAt = position + 1;
      return address;
    });
    this.values[reference] = Object.assign(name === null ? new Module() : this.machine[name], { bindings, addresses });
  }

  private programOf(file: number): Program {
    const { programs } = this.machine.image;
    this.programs[file] ??= programs.findLast(
      ({ unit }) => unit.library && unit.file === this.header.files[file],
    ) as Program;
    return this.programs[file];
  }

  /** What can change is left empty, since every cycle passes through some of it. */
  private make(stored: StoredValue): Value {
    if (typeof stored !== "object") return stored;
    switch (stored[0]) {
      case "function": {
        const cells = stored[3].length === 0 ? NO_CELLS : this.valuesAt<Cell>(stored[3]);
        return new Closure(this.programOf(stored[1]).routine(stored[2]), cells, null, null);
      }
      case "member":
        return new Member(this.valueAt(stored[1]), stored[2], stored[3]);
      case "instance":
        return makeInstance(this.valueAt(stored[1]));
      case "tuple":
        return new Tuple(this.valuesAt(stored[1]));
      case "method":
        return new Method(this.valueAt(stored[1][0]), this.valueAt(stored[1][1]));
      case "range":
        return new Range(...(this.valuesAt(stored[1]) as [Int, Int, Int]));
      case "list":
        return new List([]);
      case "dict":
        return new Dict();
      case "set":
      case "frozenset":
        return new HashSet(stored[0] === "frozenset");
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
    if (stored[0] === "function") {
      const closure = value as Closure;
      if (stored[4] !== 0) closure.defaults = this.valueAt<Tuple>(stored[4]);
      if (stored[5] !== 0) closure.keywordDefaults = this.valueAt<Dict>(stored[5]);
      if (stored[6] !== 0) closure.attributes = this.valueAt<Dict>(stored[6]);
      if (stored[7] !== 0) closure.notes = this.valueAt<Dict>(stored[7]);
    } else if (stored[0] === "list") (value as List).items = this.valuesAt(stored[1]);
    else if (stored[0] === "cell") (value as Cell).value = this.valueAt(stored[1][0]);
    else if (stored[0] === "instance") this.fillInstance(value as Instance, stored[2], stored[3]);
    else if (stored[0] === "dict") this.fillDict(value as Dict, this.valuesAt(stored[1]));
    else if (stored[0] === "set" || stored[0] === "frozenset") this.fillSet(value as HashSet, this.valuesAt(stored[1]));
  }

  private fillInstance(instance: Instance, slots: readonly Reference[], others: Table | Reference): void {
    for (let slot = 0; slot < slots.length; slot++) setSlot(instance, slot, this.valueAt(slots[slot]));
    if (typeof others === "object") {
      const { names, values } = others;
      for (let at = 0; at < names.length; at++) storeOwn(this.machine, instance, names[at], this.valueAt(values[at]));
    } else if (others !== 0) moveToDictionary(instance, this.valueAt(others));
  }

  /** Keys are hashed afresh, since identities differ from run to run. */
  private fillDict(dict: Dict, items: readonly Value[]): void {
    for (let at = 0; at < items.length; at += 2) {
      if (typeof items[at] !== "string") dict.switchToHashes();
      dict.append(items[at], items[at + 1], dict.hashed && computeHash(this.machine, items[at]) ? foldedHash() : 0);
    }
  }

  private fillSet(set: HashSet, members: readonly Value[]): void {
    for (const member of members) if (computeHash(this.machine, member)) set.insert(member, hash.low, hash.high);
  }
}

export const headerOf = (text: string): Header => JSON.parse(text.slice(0, text.indexOf("\n")));
