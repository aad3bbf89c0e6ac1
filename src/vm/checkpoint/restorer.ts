// Writes a copy back into the objects that it was made from. Each method mirrors one of the saver's.

import { Assumption } from "../assumption.ts";
import { StoredMap } from "../stored-heap/stored-map.ts";
import type { Class, ClassAttribute } from "../values/class.ts";
import { type Dict, ENTRY_CELLS } from "../values/dict.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { getSlot, type Instance, type Layout, setSlot } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import { type Copy, type Fields, fieldsOf, forEachAddress, type Identified } from "./copy.ts";
import { LongArray } from "./long-array.ts";
import type { AttributeList } from "./saver.ts";

/** A field's contents, unshared if they are an array or a Map. */
function unshared(field: unknown): unknown {
  if (typeof field !== "object" || field === null) return field;
  if (Array.isArray(field) || ArrayBuffer.isView(field)) return (field as unknown[]).slice();
  if (field instanceof LongArray) return field.toArray();
  return field instanceof Map ? new Map(field) : field;
}

function haveSameKeys(left: Dict["cells"], right: Dict["cells"]): boolean {
  if (left.length !== right.length) return false;
  for (let position = 0; position < left.length; position += ENTRY_CELLS) {
    if (left[position] !== right[position]) return false;
  }
  return true;
}

export class Restorer {
  private readonly log: readonly unknown[];
  private position = 0;

  constructor(private readonly copy: Copy) {
    this.log = copy.log;
  }

  restoreFields(holder: object, names: readonly string[]): void {
    for (let index = 0; index < names.length; index++) (holder as Fields)[names[index]] = unshared(this.next());
  }

  restoreObjects(): void {
    const { objects, ids, leaves, longArrays } = this.copy;
    for (let index = 0; index < leaves.length; index++) leaves[index].id = 0;
    for (const array of longArrays.values()) array.forgetIds();
    for (let index = 0; index < objects.length; index++) {
      objects[index].id = ids[index];
      this.restoreObject(objects[index]);
    }
  }

  private next<Type>(): Type {
    return this.log[this.position++] as Type;
  }

  private restoreObject(object: Identified): void {
    const { kind } = object;
    if (kind === Kind.Instance) this.restoreInstance(object);
    else if (kind === Kind.List) object.items = unshared(this.next()) as Value[];
    else if (kind === Kind.Function) this.restoreFunction(object);
    else if (kind === Kind.Class) this.restoreClass(object);
    else if (kind === Kind.Module) this.restoreModule(object);
    else if (kind === Kind.Dict) this.restoreDict(object);
    else if (kind !== Kind.Tuple) this.restoreFields(object, fieldsOf(object));
  }

  private restoreInstance(instance: Instance): void {
    const layout = this.next<Layout>();
    const size = this.next<number>();
    // Layouts may have been restored already, so what was bound since is found by looking.
    for (let slot = size; getSlot(instance, slot) !== undefined; slot++) setSlot(instance, slot, undefined);
    instance.layout = layout;
    for (let slot = 0; slot < size; slot++) {
      const value = this.next<Value | undefined>();
      if (getSlot(instance, slot) !== value) setSlot(instance, slot, value);
    }
  }

  private restoreFunction(closure: Closure): void {
    closure.attributes = this.next();
    closure.notes = this.next();
    closure.defaults = this.next();
    closure.keywordDefaults = this.next();
  }

  private restoreDict(dict: Dict): void {
    const { cells } = dict;
    this.restoreFields(dict, fieldsOf(dict));
    if (!this.next<boolean>()) dict.names = null;
    else if (dict.names === null || !haveSameKeys(cells, dict.cells)) dict.buildNames();
  }

  private restoreClass(cls: Class): void {
    cls.meta = this.next();
    cls.name = this.next();
    cls.qualifiedName = this.next();
    cls.bases = this.next();
    cls.order = this.next();
    cls.isAbstract = this.next();
    cls.layouts = this.next();
    cls.instanceLayout = this.next();
    this.restoreAttributes(cls, this.next() !== cls.facts);
    cls.subclasses = unshared(this.next()) as Class[];
    for (const layout of cls.layouts) layout.setNames(this.next());
  }

  private restoreAttributes(cls: Class, hasOtherFacts: boolean): void {
    const saved = this.next<AttributeList | StoredMap<ClassAttribute>>();
    if (saved instanceof StoredMap) {
      if (!hasOtherFacts && saved === cls.attributes && saved.isUnchanged) return;
      cls.forgetFacts();
      cls.attributes = saved.isUnchanged ? saved : saved.afresh();
      return;
    }
    const { names, attributes } = saved;
    if (hasOtherFacts) {
      cls.forgetFacts();
      cls.attributes = new Map(names.map((name, index) => [name, attributes[index]]));
    }
    for (let index = 0; index < attributes.length; index++) attributes[index].value = this.next();
  }

  /** An address that the log lacks has been loaded or added since. */
  private restoreModule(module: Module): void {
    const stored = module.addresses instanceof StoredMap ? module.addresses : null;
    module.bindings = this.next();
    let nextSaved = this.next<number>();
    forEachAddress(module, (address, position) => {
      const isSaved = position === nextSaved;
      address.boundAt = isSaved ? this.next() : position + 1;
      const value = isSaved ? this.next<Value | undefined>() : stored?.storedValueAt(position);
      if (isSaved) nextSaved = this.next();
      if (address.value !== value && address.steady !== null) {
        address.steady.break();
        address.steady = new Assumption();
      }
      address.value = value;
    });
  }
}
