// Walks the heap and copies it. The commonest kinds have code of their own, since a field found by name is slow.

import { now } from "../overtime.ts";
import { StoredMap } from "../stored-heap/stored-map.ts";
import type { Class, ClassAttribute, ClassFacts } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import { getSlot, type Instance } from "../values/instance.ts";
import { Kind, LAST_SINGLETON_ID, None } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import { Copy, type Fields, fieldsOf, forEachAddress, type Identified, isLeaf, NO_POSITION } from "./copy.ts";
import { LONG_ARRAY, LongArray } from "./long-array.ts";

/** Where copying gives up. */
export interface Limits {
  readonly bytes: number;
  /** A reading of `now`. */
  readonly deadline: number;
}

export const NO_LIMITS: Limits = { bytes: Number.POSITIVE_INFINITY, deadline: Number.POSITIVE_INFINITY };

/** How many objects are copied between looks at the limits. */
const STRIDE = 512;
/** In bytes a millisecond. An array that could not be copied in time even so is not begun. */
const TOP_SPEED = 2e6;

export interface AttributeList {
  readonly names: readonly string[];
  readonly attributes: readonly ClassAttribute[];
}

/** A class keeps its facts for as long as it keeps the same attributes. */
const attributeLists = new WeakMap<ClassFacts, AttributeList>();

function attributeListOf({ facts, attributes }: Class): AttributeList {
  const list = attributeLists.get(facts) ?? { names: [...attributes.keys()], attributes: [...attributes.values()] };
  attributeLists.set(facts, list);
  return list;
}

export class Saver {
  readonly copy = new Copy();
  private readonly log = this.copy.log;
  private pieceBytes = 0;
  private hasGivenUp = false;

  constructor(
    private readonly limits: Limits,
    private readonly earlierArrays: Copy["longArrays"] | undefined,
    /** Whether any object has got its `id` since those were copied. */
    private readonly hasNewIds: boolean,
  ) {}

  reachAll(values: readonly unknown[]): void {
    for (let index = 0; index < values.length; index++) this.reach(values[index]);
  }

  saveFields(holder: object, names: readonly string[]): void {
    for (let index = 0; index < names.length; index++) {
      const field = (holder as Fields)[names[index]];
      if (typeof field !== "object" || field === null) this.log.push(field);
      else if (Array.isArray(field)) this.saveArray(holder, field);
      else if (ArrayBuffer.isView(field)) this.saveTypedArray(field as Uint8Array);
      else if (field instanceof Map) this.saveMap(field);
      else this.save(field);
    }
  }

  /** Copies all that has been reached, and all that it leads to. Says whether that was within the limits. */
  walk(): boolean {
    const { objects, ids } = this.copy;
    for (let index = 0; index < objects.length && !this.hasGivenUp; index++) {
      this.saveObject(objects[index]);
      if (index % STRIDE === 0) this.checkLimits(0);
    }
    for (let index = 0; index < objects.length; index++) objects[index].id = ids[index];
    return !this.hasGivenUp;
  }

  private checkLimits(moreBytes: number): void {
    const { bytes, deadline } = this.limits;
    this.hasGivenUp ||= this.copy.bytes + this.pieceBytes + moreBytes > bytes;
    this.hasGivenUp ||= now() + moreBytes / TOP_SPEED > deadline;
  }

  /**
   * An object that has been reached carries the complement of its `id` until the walk is over. Objects of every shape
   * come here, which makes each load slow, so none is repeated.
   */
  private reach(value: unknown): void {
    if (typeof value !== "object" || value === null || value === None) return;
    const object = value as Identified;
    const { id } = object;
    if (!(id >= 0) || (id > 0 && id <= LAST_SINGLETON_ID)) return;
    if (id === 0 && isLeaf(object)) this.copy.leaves.push(object);
    else {
      object.id = ~id;
      this.copy.objects.push(object);
      this.copy.ids.push(id);
    }
  }

  private save(value: unknown): void {
    this.log.push(value);
    this.reach(value);
  }

  private saveObject(object: Identified): void {
    const { kind } = object;
    if (kind === Kind.Instance) this.saveInstance(object);
    else if (kind === Kind.Tuple) this.reachAll(object.items);
    else if (kind === Kind.List) this.saveArray(object, object.items);
    else if (kind === Kind.Function) this.saveFunction(object);
    else if (kind === Kind.Class) this.saveClass(object);
    else if (kind === Kind.Module) this.saveModule(object);
    else this.saveFields(object, fieldsOf(object));
    if (kind === Kind.Dict) this.log.push(object.names !== null);
  }

  private saveArray(holder: object, array: readonly unknown[]): void {
    if (array.length >= LONG_ARRAY && !this.copy.longArrays.has(holder)) this.saveLongArray(holder, array);
    else {
      this.log.push(array.slice());
      this.copy.copiedBytes += 48 + 8 * array.length;
      this.reachAll(array);
    }
  }

  private saveLongArray(holder: object, array: readonly unknown[]): void {
    const saved = new LongArray();
    const earlier = this.earlierArrays?.get(holder);
    this.log.push(saved);
    this.copy.longArrays.set(holder, saved);
    while (saved.length < array.length) {
      this.checkLimits(8 * (array.length - saved.length));
      if (this.hasGivenUp) return;
      const { cells, branches, bytes } = saved.addPiece(array, earlier, this.hasNewIds);
      this.pieceBytes += bytes;
      for (let index = 0; index < branches.length; index++) this.reach(cells[branches[index]]);
    }
  }

  private saveTypedArray(array: Uint8Array): void {
    this.checkLimits(array.byteLength);
    if (this.hasGivenUp) return;
    this.log.push(array.slice());
    this.copy.copiedBytes += 200 + array.byteLength;
  }

  private saveMap(map: Map<unknown, unknown>): void {
    this.log.push(new Map(map));
    this.copy.copiedBytes += 200 + 40 * map.size;
    for (const value of map.values()) this.reach(value);
  }

  private saveInstance(instance: Instance): void {
    const { layout } = instance;
    const { size } = layout;
    this.log.push(layout, size);
    this.reach(layout.cls);
    for (let slot = 0; slot < size; slot++) this.save(getSlot(instance, slot));
  }

  private saveFunction(closure: Closure): void {
    this.save(closure.attributes);
    this.save(closure.notes);
    this.save(closure.defaults);
    this.save(closure.keywordDefaults);
    this.reachAll(closure.cells);
    this.reach(closure.routine.program.module);
  }

  /** Of a class's arrays, only `subclasses` changes in place. */
  private saveClass(cls: Class): void {
    const { log } = this;
    const { layouts, order } = cls;
    this.save(cls.meta);
    log.push(cls.name, cls.qualifiedName, cls.bases, order, cls.isAbstract, layouts, cls.instanceLayout, cls.facts);
    this.reachAll(cls.bases);
    this.reachAll(order);
    this.saveAttributes(cls);
    this.saveArray(cls, cls.subclasses);
    for (let index = 0; index < layouts.length; index++) log.push(layouts[index].names);
  }

  /** The values in a table that is as it was stored are reached from their heap. */
  private saveAttributes(cls: Class): void {
    if (cls.attributes instanceof StoredMap && cls.attributes.isUnchanged) this.log.push(cls.attributes);
    else {
      const list = attributeListOf(cls);
      this.log.push(list);
      for (let index = 0; index < list.attributes.length; index++) this.save(list.attributes[index].value);
    }
  }

  private saveModule(module: Module): void {
    this.log.push(module.bindings);
    forEachAddress(module, ({ value, boundAt }, position) => {
      this.log.push(position, boundAt);
      this.save(value);
    });
    this.log.push(NO_POSITION);
  }
}
