// Bytes seen as an array of numbers of one type, lowest byte first, for the `array` module.

import type { ByteArray } from "../../values/bytes.ts";
import { Float } from "../../values/float.ts";
import type { Int, Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { toBig } from "./integers.ts";

interface ItemType {
  readonly size: number;
  readonly load: () => Value;
  /** Gives false if the item does not fit. */
  readonly store: (item: Value) => boolean;
}

/** An item passes through here, because a view on the array itself would have to be made for every access. */
const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);

function narrowInt(size: number, signed: boolean): ItemType {
  const spare = 32 - 8 * size;
  const extend = (word: number) => (signed ? (word << spare) >> spare : (word << spare) >>> spare);
  return {
    size,
    load: () => extend(scratch.getInt32(0, true)),
    store(item) {
      if (typeof item !== "number") return false;
      scratch.setInt32(0, item, true);
      return extend(item) === item;
    },
  };
}

function wideInt(signed: boolean): ItemType {
  const load = (): Int => {
    const high = signed ? scratch.getInt32(4, true) : scratch.getUint32(4, true);
    const value = high * 2 ** 32 + scratch.getUint32(0, true);
    if (Number.isSafeInteger(value)) return value;
    return signed ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true);
  };
  return {
    size: 8,
    load,
    store(item) {
      if (typeof item !== "number" && typeof item !== "bigint") return false;
      scratch.setBigInt64(0, toBig(item), true);
      return load() === item;
    },
  };
}

function float(size: number): ItemType {
  return {
    size,
    load: () => new Float(size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true)),
    store(item) {
      if (!(item instanceof Float)) return false;
      if (size === 4) scratch.setFloat32(0, item.value, true);
      else scratch.setFloat64(0, item.value, true);
      return true;
    },
  };
}

const typesByCode: [string, ItemType][] = [
  ["b", narrowInt(1, true)],
  ["B", narrowInt(1, false)],
  ["h", narrowInt(2, true)],
  ["H", narrowInt(2, false)],
  ["i", narrowInt(4, true)],
  ["I", narrowInt(4, false)],
  ["l", wideInt(true)],
  ["L", wideInt(false)],
  ["q", wideInt(true)],
  ["Q", wideInt(false)],
  ["f", float(4)],
  ["d", float(8)],
];
const itemTypes: ItemType[] = [];
for (const [code, type] of typesByCode) itemTypes[code.charCodeAt(0)] = type;

const itemType = (code: Value): ItemType | undefined =>
  typeof code === "string" && code.length === 1 ? itemTypes[code.charCodeAt(0)] : undefined;

export const itemSize = (code: string): number | undefined => itemType(code)?.size;

/** Where an item starts, or -1. */
function locate(storage: ByteArray, size: number, index: Value): number {
  if (typeof index !== "number") return -1;
  const start = index < 0 ? storage.length + index * size : index * size;
  return start >= 0 && start + size <= storage.length ? start : -1;
}

export function loadPacked(storage: ByteArray, code: Value, index: Value): Value {
  const type = itemType(code);
  if (type === undefined) return DECLINED;
  const start = locate(storage, type.size, index);
  if (start < 0) return DECLINED;
  const { data } = storage;
  for (let byte = 0; byte < type.size; byte++) scratchBytes[byte] = data[start + byte];
  return type.load();
}

export function storePacked(storage: ByteArray, code: Value, index: Value, item: Value): Value {
  const type = itemType(code);
  if (type === undefined) return DECLINED;
  const start = locate(storage, type.size, index);
  if (start < 0 || !type.store(item)) return DECLINED;
  const { data } = storage;
  for (let byte = 0; byte < type.size; byte++) data[start + byte] = scratchBytes[byte];
  return None;
}
