// What a checkpoint holds: the saver writes it, and the restorer reads it in the same order.

import { StoredMap } from "../stored-heap/stored-map.ts";
import type { HeapValue } from "../values/index.ts";
import { Kind, LAST_SINGLETON_ID, type Singleton } from "../values/kinds.ts";
import type { Address, Module } from "../values/module.ts";
import type { LongArray } from "./long-array.ts";

export type Identified = Exclude<Extract<HeapValue, { readonly id: number }>, Singleton>;
export type Fields = Record<string, unknown>;

export class Copy {
  readonly objects: Identified[] = [];
  readonly ids: number[] = [];
  /** The fields of the machine, and then of each object. */
  readonly log: unknown[] = [];
  /** Objects with nothing to restore but that they had no `id`. One may be here several times. */
  readonly leaves: Identified[] = [];
  /** By the object that holds each. */
  readonly longArrays = new Map<object, LongArray>();
  /** Roughly what the log's arrays and maps take. */
  copiedBytes = 0;

  get bytes(): number {
    return this.copiedBytes + 8 * (2 * this.objects.length + this.log.length + this.leaves.length);
  }
}

/** Whether it has an `id` of its own, as everything that can change does. */
export function isIdentified(value: unknown): value is Identified {
  if (typeof value !== "object" || value === null) return false;
  const { id } = value as Identified;
  return id !== undefined && !(id > 0 && id <= LAST_SINGLETON_ID);
}

const LONGEST_LEAF = 16;

/** Whether an object that has no `id` yet cannot change, and leads to nothing that can. */
export function isLeaf(object: Identified): boolean {
  const { kind } = object;
  if (kind !== Kind.Tuple) return kind === Kind.Bytes || kind === Kind.Range;
  const { items } = object;
  if (items.length > LONGEST_LEAF) return false;
  for (let index = 0; index < items.length; index++) if (isIdentified(items[index])) return false;
  return true;
}

/** Leaves out those of a stored module that have not been loaded. An address keeps its position for good. */
export function forEachAddress({ addresses }: Module, visit: (address: Address, position: number) => void): void {
  let position = 0;
  if (addresses instanceof StoredMap) addresses.forEachLoaded(visit);
  else for (const address of addresses.values()) visit(address, position++);
}

/** Ends a module's addresses in the log. */
export const NO_POSITION = -1;

const fieldNames: string[][] = [];

/** For the kinds that are copied field by field. A dict's index of names is made again instead, which is quicker. */
export function fieldsOf(object: Identified): readonly string[] {
  fieldNames[object.kind] ??= Object.keys(object).filter(
    (name) => name !== "id" && !(object.kind === Kind.Dict && name === "names"),
  );
  return fieldNames[object.kind];
}
