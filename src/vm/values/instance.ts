// Instances, and the layouts that say which attribute each of their slots holds.

import { Row } from "../tables/displacement.ts";
import type { Class } from "./class.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

/**
 * Slots are the properties `s0`, `s1`, ... so that an instance is one allocation and translated code reads a slot with
 * one load. One made with too few simply gains more. The class's fixed slots come first and may be bound in any order.
 * The bound slots after them are always a prefix, in the order in which they were first stored, which `vars` shows.
 */
export interface Instance {
  readonly kind: Kind.Instance;
  layout: Layout;
  id: number;
  [slot: `s${number}`]: Value | undefined;
}

export type InstanceConstructor = new (layout: Layout) => Instance;

const slotKeys: `s${number}`[] = [];

function slotKey(index: number): `s${number}` {
  while (slotKeys.length <= index) slotKeys.push(`s${slotKeys.length}`);
  return slotKeys[index];
}

export function getSlot(instance: Instance, index: number): Value | undefined {
  switch (index) {
    case 0:
      return instance.s0;
    case 1:
      return instance.s1;
    case 2:
      return instance.s2;
    case 3:
      return instance.s3;
    default:
      return instance[slotKey(index)];
  }
}

export function setSlot(instance: Instance, index: number, value: Value | undefined): void {
  if (index === 0) instance.s0 = value;
  else if (index === 1) instance.s1 = value;
  else if (index === 2) instance.s2 = value;
  else if (index === 3) instance.s3 = value;
  else instance[slotKey(index)] = value;
}

/** Few sizes, because V8 slows down at a site that meets more than four shapes of object. */
const CAPACITIES = [4, 8, 16, 32];
const constructors: InstanceConstructor[] = [];

function constructorFor(slots: number): InstanceConstructor {
  const capacity = CAPACITIES.find((size) => size >= slots) ?? 32;
  if (constructors[capacity] === undefined) {
    const fields = Array.from({ length: capacity }, (_, index) => `this.s${index} = undefined;`).join("");
    const made = new Function("layout", `this.layout = layout; this.id = 0; ${fields}`);
    setKind(made, Kind.Instance);
    constructors[capacity] = made as InstanceConstructor;
  }
  return constructors[capacity];
}

/** One order of attributes among a class's instances, and one row of the object table. */
export class Layout {
  readonly row = new Row();
  /** The attributes in the slots after the fixed ones. */
  names: readonly string[] = [];
  make!: InstanceConstructor;

  constructor(
    readonly cls: Class,
    names: readonly string[],
    /** The slot after the fixed ones holds a dict of all other attributes. */
    readonly usesDictionary = false,
  ) {
    this.setNames(names);
  }

  get size(): number {
    return this.cls.fixedSlots + (this.usesDictionary ? 1 : this.names.length);
  }

  setNames(names: readonly string[]): void {
    this.names = names;
    this.make = constructorFor(this.size);
  }

  /** The slot of an attribute, or -1. */
  slotOf(name: string): number {
    const index = this.names.indexOf(name);
    return index < 0 ? -1 : this.cls.fixedSlots + index;
  }
}
