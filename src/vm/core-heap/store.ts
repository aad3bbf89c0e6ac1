// Stores the heap of a machine that has just run the core's top levels.

import type { Machine } from "../machine.ts";
import { ownEntries } from "../objects/own-attributes.ts";
import type { Class } from "../values/class.ts";
import type { HeapValue, Value } from "../values/index.ts";
import { getSlot } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import { isKind } from "../values/tests.ts";
import type { CoreHeap, Pairs, Reference, StoredClass, StoredValue } from "./format.ts";

class Storer {
  readonly references = new Map<Value, Reference>();

  constructor(private readonly machine: Machine) {}

  readonly refer = (value: Value | undefined | null): Reference => {
    if (value === undefined || value === null) return -1;
    if (isKind(value, Kind.Instance)) this.refer(value.layout.cls);
    if (isKind(value, Kind.Member)) this.refer(value.owner);
    if (!this.references.has(value)) this.references.set(value, this.references.size);
    return this.references.get(value) as Reference;
  };

  private pairs(entries: readonly (readonly [Value, Value])[]): Pairs {
    return entries.flatMap(([name, value]) => [name as string, this.refer(value)]);
  }

  private storeClass(cls: Class): StoredClass {
    const { name, fixedSlots, wraps, isOpen, isException, isFinal } = cls;
    const [bases, order, subclasses] = [cls.bases, cls.order, cls.subclasses].map((classes) => classes.map(this.refer));
    const attributes = this.pairs([...cls.attributes].map(([key, { value }]) => [key, value]));
    const traits = { fixedSlots, wraps, isOpen, isException, isFinal };
    return { name, bases, order, subclasses, solidBase: this.refer(cls.solidBase), traits, attributes };
  }

  /** Gives undefined for what the format cannot hold. */
  private storeObject(value: HeapValue): StoredValue | undefined {
    const { machine, refer } = this;
    switch (value.kind) {
      case Kind.Function: {
        if (value.attributes !== null || value.notes !== null) return undefined;
        const { program, index } = value.routine;
        const unit = machine.image.programs.indexOf(program);
        return ["function", unit, index, refer(value.defaults), refer(value.keywordDefaults), value.cells.map(refer)];
      }
      case Kind.Class:
        return value.isCore ? ["class", this.storeClass(value)] : undefined;
      case Kind.Member:
        return ["member", refer(value.owner), value.name, value.slot];
      case Kind.Instance: {
        const { cls } = value.layout;
        const slots = Array.from({ length: cls.fixedSlots }, (_, slot) => refer(getSlot(value, slot)));
        return ownEntries(value).length === 0 ? ["instance", refer(cls), slots] : undefined;
      }
      case Kind.Tuple:
      case Kind.List:
        return [value.kind === Kind.List ? "list" : "tuple", value.items.map(refer)];
      case Kind.Dict:
        return value.hashed ? undefined : ["dict", value.entries().flat().map(refer)];
      case Kind.Cell:
        return ["cell", [refer(value.value)]];
      case Kind.Module: {
        const name = value === machine.core ? "core" : value === machine.builtins ? "builtins" : null;
        return ["module", name, this.pairs(ownEntries(value))];
      }
      case Kind.Singleton:
        return ["singleton", value.name];
      case Kind.Float:
        return ["float", Object.is(value.value, -0) ? "-0" : String(value.value)];
      case Kind.Bytes:
        return ["bytes", value.text];
      default:
        return undefined;
    }
  }

  store(value: Value): StoredValue {
    if (typeof value !== "object") return typeof value === "bigint" ? ["bigint", String(value)] : value;
    const stored = this.storeObject(value);
    if (stored !== undefined) return stored;
    throw new Error(
      `the core's top levels make a ${this.machine.typeOf(value).name}, which its stored heap cannot hold`,
    );
  }
}

export function storeCoreHeap(machine: Machine): CoreHeap {
  const storer = new Storer(machine);
  const namedClasses = [...machine.coreClasses.values()].map(storer.refer);
  storer.refer(machine.core);
  storer.refer(machine.builtins);
  const values: StoredValue[] = [];
  for (const value of storer.references.keys()) values.push(storer.store(value));
  return { values, namedClasses };
}
