// The everyday values that the library builds out of private attributes, as what they stand for.

import type { Machine } from "../../vm/machine.ts";
import { floatRepr } from "../../vm/primitives/numbers/digits.ts";
import type { Class } from "../../vm/values/class.ts";
import type { Value } from "../../vm/values/index.ts";
import type { Instance } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import { type Attribute, attributesOf, entriesOf, storedAttribute } from "./contents.ts";

/** The library's class whose `__repr__` an instance has, if that is not `object`. */
function libraryClassOf({ layout }: Instance): Class | null {
  const found = layout.cls.find("__repr__");
  const isLibrary = found !== null && isFunction(found.value) && found.value.routine.isLibrary;
  return isLibrary && found.owner.bases.length > 0 ? found.owner : null;
}

/** Those of a named tuple are its fields, and a library class keeps its private ones to itself. */
export function publicAttributes(machine: Machine, instance: Instance): Attribute[] {
  const [fields, tuple] = [storedAttribute(machine, instance, "_fields"), machine.unwrap(instance)];
  if (isKind(fields, Kind.Tuple) && isKind(tuple, Kind.Tuple) && fields.items.length === tuple.items.length) {
    return tuple.items.map((item, index) => [String(fields.items[index]), item]);
  }
  const attributes = attributesOf(instance);
  return libraryClassOf(instance) === null ? attributes : attributes.filter(([name]) => !name.startsWith("_"));
}

export function numberText(machine: Machine, instance: Instance): string | null {
  const part = (name: string) => storedAttribute(machine, instance, name);
  const name = libraryClassOf(instance)?.name;
  if (name === "Fraction") return `Fraction(${part("_numerator")}, ${part("_denominator")})`;
  const [real, imaginary] = [part("_real"), part("_imag")];
  if (name !== "complex" || !isKind(real, Kind.Float) || !isKind(imaginary, Kind.Float)) return null;
  const [first, second] = [real, imaginary].map(({ value }) => floatRepr(value).replace(/\.0$/, ""));
  return first === "0" ? `${second}j` : `(${first}${second.startsWith("-") ? "" : "+"}${second}j)`;
}

export interface Items {
  readonly count: number;
  readonly values: Iterable<Value>;
}

function* around(ring: readonly Value[], head: number, count: number): Generator<Value> {
  for (let index = 0; index < count; index++) yield ring[(head + index) % ring.length];
}

function* column(rows: Iterable<readonly Value[]>, index: number): Generator<Value> {
  for (const row of rows) yield row[index];
}

/** The items of a deque, or of a view of a dict's keys or values. */
export function libraryItems(machine: Machine, value: Value): Items | null {
  if (!isKind(value, Kind.Instance) || libraryClassOf(value) === null) return null;
  const [ring, head, count, entries] = ["_ring", "_head", "_size", "_entries"].map((name) =>
    storedAttribute(machine, value, name),
  );
  if (isKind(ring, Kind.List) && typeof head === "number" && typeof count === "number") {
    return { count, values: around(ring.items, head, count) };
  }
  const index = ["dict_keys", "dict_values"].indexOf(value.layout.cls.name);
  return index >= 0 && isKind(entries, Kind.Dict)
    ? { count: entries.size, values: column(entriesOf(entries), index) }
    : null;
}
