// Copies a Python value out of the machine as plain JavaScript data.

import type { Machine } from "../vm/machine.ts";
import type { HeapValue, Value } from "../vm/values/index.ts";
import { Kind, None } from "../vm/values/kinds.ts";
import { toHostString } from "../vm/values/text.ts";
import type { Data } from "./declarations.d.ts";

/** Containers are filled from a queue, so depth costs no stack, and one that is shared or cyclic stays so. */
export function toData(machine: Machine, root: Value): Data {
  const copies = new Map<HeapValue, Data>();
  const fillings: (() => void)[] = [];

  function startCopy(value: HeapValue): Data {
    switch (value.kind) {
      case Kind.Float:
        return value.value;
      case Kind.WideText:
        return toHostString(value);
      case Kind.Bytes:
        return new Uint8Array(Buffer.from(value.text, "latin1"));
      case Kind.ByteArray:
        return value.data.slice(0, value.length);
      case Kind.List:
      case Kind.Tuple: {
        const items: Data[] = [];
        fillings.push(() => {
          for (const item of value.items) items.push(copy(item));
        });
        return items;
      }
      case Kind.Dict: {
        const entries = new Map<Data, Data>();
        fillings.push(() => {
          for (const [key, item] of value.entries()) entries.set(copy(key), copy(item));
        });
        return entries;
      }
      default:
        throw new TypeError(`a Python '${machine.layoutOf(value).cls.name}' object has no form as JavaScript data`);
    }
  }

  function copy(value: Value): Data {
    if (typeof value !== "object") return value;
    if (value === None) return null;
    const data = copies.get(value) ?? startCopy(value);
    copies.set(value, data);
    return data;
  }

  const data = copy(root);
  for (const fill of fillings) fill();
  return data;
}
