// A value's contents, flattened so that they can be compared later. Objects are told apart by the order in which they
// are met and not by identity, which a replay does not keep.

import { ownEntries } from "../../vm/objects/own-attributes.ts";
import type { HeapValue, Value } from "../../vm/values/index.ts";
import { getSlot } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { toHostString } from "../../vm/values/text.ts";

export type Fingerprint = readonly unknown[];

type Part = Value | undefined | null;
/** What to look at inside a class, a module or a function. */
export type Expansion = (value: HeapValue) => readonly Part[];

function partsOf(value: HeapValue, expand: Expansion): readonly Part[] {
  switch (value.kind) {
    case Kind.List:
    case Kind.Tuple:
      return value.items;
    case Kind.Dict:
      return value.entries().flat();
    case Kind.Set:
      return value.members();
    case Kind.Instance: {
      const { cls } = value.layout;
      const fixed = Array.from({ length: cls.fixedSlots }, (_, slot) => getSlot(value, slot));
      return [cls.name, ...fixed, ...ownEntries(value).flat()];
    }
    case Kind.ByteArray:
      return [Buffer.from(value.data.subarray(0, value.length)).toString("latin1")];
    case Kind.Range:
    case Kind.Slice:
      return [value.start, value.stop, value.step];
    case Kind.Iterator:
      return [value.walk, value.source, value.position, value.remaining];
    case Kind.Generator:
      return [value.state, value.pc, ...value.slots.slice(0, value.body.code.body.variables.length)];
    case Kind.Cell:
      return [value.value];
    case Kind.Method:
      return [value.callable, value.self];
    case Kind.Function:
      return [value.routine.address, ...expand(value)];
    case Kind.Class:
      return [value.qualifiedName, ...expand(value)];
    default:
      return expand(value);
  }
}

export function fingerprintOf(roots: readonly Part[], expand: Expansion = () => []): Fingerprint {
  if (roots.every((root) => typeof root !== "object")) return roots;
  const tokens: unknown[] = [];
  const numbers = new Map<HeapValue, number>();
  const add = (part: Part): void => {
    if (typeof part !== "object" || part === null || part.kind === Kind.Singleton) tokens.push(part);
    else if (part.kind === Kind.Float) tokens.push(null, part.kind, part.value);
    else if (part.kind === Kind.WideText) tokens.push(null, part.kind, toHostString(part));
    else if (part.kind === Kind.Bytes) tokens.push(null, part.kind, part.text);
    else {
      if (!numbers.has(part)) numbers.set(part, numbers.size);
      tokens.push(null, part.kind, numbers.get(part));
    }
  };
  roots.forEach(add);
  for (const value of numbers.keys()) {
    const parts = partsOf(value, expand);
    tokens.push(parts.length);
    parts.forEach(add);
  }
  return tokens;
}

export function isSameFingerprint(left: Fingerprint, right: Fingerprint): boolean {
  return left.length === right.length && left.every((token, index) => Object.is(token, right[index]));
}
