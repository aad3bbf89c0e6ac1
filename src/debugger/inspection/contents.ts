// What a value holds, read straight from its storage so that none of the program's code runs.

import type { Machine } from "../../vm/machine.ts";
import { getOwn, ownEntries } from "../../vm/objects/own-attributes.ts";
import { findKey } from "../../vm/primitives/containers/probing.ts";
import type { Class } from "../../vm/values/class.ts";
import { type Dict, ENTRY_CELLS } from "../../vm/values/dict.ts";
import type { Value } from "../../vm/values/index.ts";
import { getSlot, type Instance } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { BUCKET_CELLS, type HashSet } from "../../vm/values/set.ts";
import { isKind } from "../../vm/values/tests.ts";
import { isText, toHostString } from "../../vm/values/text.ts";

export type Attribute = readonly [name: string, value: Value];

/** Lazily, since a view needs only the first few of a million. */
export function* entriesOf(dict: Dict): Generator<[Value, Value]> {
  for (let position = dict.first; position < dict.cells.length; position += ENTRY_CELLS) {
    const key = dict.cells[position];
    if (key !== undefined) yield [key, dict.valueAt(position)];
  }
}

export function* membersOf(set: HashSet): Generator<Value> {
  for (let position = set.seek(0); position < set.cells.length; position = set.seek(position + BUCKET_CELLS)) {
    yield set.cells[position] as Value;
  }
}

function fixedAttributes(instance: Instance): Attribute[] {
  const { order, fixedSlots } = instance.layout.cls;
  if (fixedSlots === 0) return [];
  const named = new Map<number, Attribute>();
  for (const cls of order) {
    for (const [name, { value: member }] of cls.attributes) {
      if (!isKind(member, Kind.Member) || member.owner !== cls) continue;
      const value = getSlot(instance, member.slot);
      if (value !== undefined) named.set(member.slot, [name, value]);
    }
  }
  return [...named].sort(([left], [right]) => left - right).map(([, attribute]) => attribute);
}

/** The attributes that an object holds itself. */
export function attributesOf(value: Value): Attribute[] {
  if (isKind(value, Kind.Class)) return [...value.attributes].map(([name, attribute]) => [name, attribute.value]);
  const own = ownEntries(value).flatMap(([name, held]): Attribute[] =>
    isText(name) ? [[toHostString(name), held]] : [],
  );
  return isKind(value, Kind.Instance) ? [...fixedAttributes(value), ...own] : own;
}

/** What is stored under a name on an object or its class. A property is not called, but given as it is. */
export function storedAttribute(machine: Machine, object: Value, name: string): Value | undefined {
  if (isKind(object, Kind.Class)) return object.find(name)?.value;
  const inherited = machine.typeOf(object).find(name)?.value;
  if (isKind(inherited, Kind.Member) && isKind(object, Kind.Instance)) return getSlot(object, inherited.slot);
  return getOwn(object, name) ?? inherited;
}

/** Whether a value is compared and hashed by its contents alone, which never change. */
export function isPlain(value: Value): boolean {
  if (typeof value !== "object") return true;
  if (value.kind === Kind.Tuple) return value.items.length <= 16 && value.items.every(isPlain);
  return [Kind.Singleton, Kind.Float, Kind.WideText, Kind.Bytes].includes(value.kind);
}

/** The item of a list, tuple, bytearray or dict under a plain key. */
export function storedItem(machine: Machine, object: Value, key: Value): Value | undefined {
  const container = machine.unwrap(object);
  if (isKind(container, Kind.Dict)) {
    if (typeof key === "string") return container.getName(key);
    const position = container.hashed ? findKey(machine, container, key) : -1;
    return position < 0 ? undefined : container.valueAt(position);
  }
  if (typeof key !== "number") return undefined;
  if (isKind(container, Kind.ByteArray)) return container.data.subarray(0, container.length).at(key);
  return isKind(container, Kind.List) || isKind(container, Kind.Tuple) ? container.items.at(key) : undefined;
}

export function hasStoredItems(machine: Machine, object: Value): boolean {
  const container = machine.unwrap(object);
  return typeof container === "object" && [Kind.Dict, Kind.List, Kind.Tuple, Kind.ByteArray].includes(container.kind);
}

export const descendsFrom = (cls: Class, name: string): boolean => cls.order.some((each) => each.name === name);
