// Values as short texts in the manner of `repr`, made without running any Python. Cycles and huge values are cut short.

import { constantText } from "../../isa/constant-text.ts";
import type { Machine } from "../../vm/machine.ts";
import { floatRepr } from "../../vm/primitives/numbers/digits.ts";
import type { HeapValue, Value } from "../../vm/values/index.ts";
import type { Instance } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isKind } from "../../vm/values/tests.ts";
import { isText, type Text, toHostString } from "../../vm/values/text.ts";
import { entriesOf, membersOf, storedAttribute } from "./contents.ts";
import { libraryItems, numberText, publicAttributes } from "./library-values.ts";

const LONGEST_TEXT = 200;
const DEEPEST = 6;
const ELLIPSIS = "...";
/** Turning a larger integer into digits takes too long for a view. */
const LARGEST_SHOWN = 1n << 20_000n;

function integerText(value: bigint): string {
  if (-LARGEST_SHOWN < value && value < LARGEST_SHOWN) return String(value);
  return `<int of about ${Math.round(value.toString(16).length * Math.log10(16))} digits>`;
}

class Describer {
  text = "";
  private readonly open: HeapValue[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly limit: number,
  ) {}

  value(value: Value): void {
    if (typeof value === "boolean") this.text += value ? "True" : "False";
    else if (typeof value === "number") this.text += value;
    else if (typeof value === "bigint") this.text += integerText(value);
    else if (isText(value)) this.text += this.quoted(value);
    else {
      const label = this.labelOf(value);
      if (label === null) this.container(value);
      else this.text += label;
    }
  }

  private quoted(text: Text): string {
    const value = typeof text === "string" ? text.slice(0, this.limit) : [...text.points.subarray(0, this.limit)];
    return constantText({ kind: "str", value });
  }

  /** The whole text of a value whose parts are not shown. */
  private labelOf(value: HeapValue): string | null {
    switch (value.kind) {
      case Kind.Singleton:
        return value.name;
      case Kind.Float:
        return floatRepr(value.value);
      case Kind.Bytes:
        return constantText({ kind: "bytes", value: value.text.slice(0, this.limit) });
      case Kind.ByteArray: {
        const data = Buffer.from(value.data.subarray(0, Math.min(value.length, this.limit)));
        return `bytearray(${constantText({ kind: "bytes", value: data.toString("latin1") })})`;
      }
      case Kind.Class:
        return `<class '${value.qualifiedName}'>`;
      case Kind.Function: {
        const { builtin, qualifiedName } = value.routine.code;
        return builtin
          ? `<built-in function ${qualifiedName.replace(/^builtin_/, "")}>`
          : `<function ${qualifiedName}>`;
      }
      case Kind.Generator:
        return `<${value.cls.name} object${value.body.isLibrary ? "" : ` ${value.body.code.qualifiedName}`}>`;
      case Kind.Iterator:
        return `<${value.cls.name} object>`;
      case Kind.Member:
        return `<member '${value.name}' of '${value.owner.name}' objects>`;
      case Kind.Module: {
        const name = value.get("__name__");
        return isText(name) ? `<module ${this.quoted(name)}>` : "<module>";
      }
      default:
        return null;
    }
  }

  private container(value: HeapValue): void {
    const values = (start: string, items: Iterable<Value>, end: string) =>
      this.list(value, start, items, end, (item) => this.value(item));
    if (value.kind === Kind.List) values("[", value.items, "]");
    else if (value.kind === Kind.Tuple) values("(", value.items, value.items.length === 1 ? ",)" : ")");
    else if (value.kind === Kind.Slice) values("slice(", [value.start, value.stop, value.step], ")");
    else if (value.kind === Kind.Cell) values("<cell ", value.value === undefined ? [] : [value.value], ">");
    else if (value.kind === Kind.Instance) this.instance(value);
    else if (value.kind === Kind.Range) {
      values("range(", [value.start, value.stop, value.step].slice(0, value.step === 1 ? 2 : 3), ")");
    } else if (value.kind === Kind.Method) {
      const name = isKind(value.callable, Kind.Function) ? value.callable.routine.code.qualifiedName : "?";
      values(`<bound method ${name} of `, [value.self], ">");
    } else if (value.kind === Kind.Set) {
      if (value.size === 0) this.text += value.frozen ? "frozenset()" : "set()";
      else values(value.frozen ? "frozenset({" : "{", membersOf(value), value.frozen ? "})" : "}");
    } else if (value.kind === Kind.Dict) {
      this.list(value, "{", entriesOf(value), "}", ([key, item]) => {
        this.value(key);
        this.text += ": ";
        this.value(item);
      });
    }
  }

  private instance(instance: Instance): void {
    const { machine } = this;
    const { name, isException, wraps } = instance.layout.cls;
    const memberName = storedAttribute(machine, instance, "_name_");
    const label = isText(memberName) ? `${name}.${toHostString(memberName)}` : numberText(machine, instance);
    const items = libraryItems(machine, instance);
    const attributes = publicAttributes(machine, instance);
    const first = instance.s0;
    const show = (item: Value) => this.value(item);
    if (label !== null) this.text += label;
    else if (items !== null) this.list(instance, `${name}([`, items.values, "])", show);
    else if (isException && isKind(first, Kind.Tuple)) this.list(instance, `${name}(`, first.items, ")", show);
    else if (wraps && first !== undefined && !(isKind(first, Kind.Tuple) && attributes.length > 0)) {
      this.list(instance, `${name}(`, [first], ")", show);
    } else if (attributes.length === 0) this.text += `<${name} object>`;
    else {
      this.list(instance, `${name}(`, attributes, ")", ([key, item]) => {
        this.text += `${key}=`;
        show(item);
      });
    }
  }

  private list<Item>(owner: HeapValue, start: string, items: Iterable<Item>, end: string, show: (item: Item) => void) {
    const isCut = this.open.length >= DEEPEST || this.open.includes(owner);
    this.text += start;
    this.open.push(owner);
    let separator = "";
    for (const item of items) {
      if (this.text.length > this.limit) break;
      this.text += isCut ? ELLIPSIS : separator;
      if (isCut) break;
      show(item);
      separator = ", ";
    }
    this.open.pop();
    this.text += end;
  }
}

export function describe(machine: Machine, value: Value, limit = LONGEST_TEXT): string {
  const describer = new Describer(machine, limit);
  describer.value(value);
  const { text } = describer;
  if (text.length <= limit) return text;
  return text.slice(0, limit - ELLIPSIS.length).replace(/[\ud800-\udbff]$/, "") + ELLIPSIS;
}

export function describeOrUnbound(machine: Machine, value: Value | undefined, limit?: number): string {
  return value === undefined ? "<unbound>" : describe(machine, value, limit);
}
