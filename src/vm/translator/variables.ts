// The generated function's variables and constants, and the JavaScript expressions that read them.

import { Float } from "../values/float.ts";
import { Seen } from "../values/sorts.ts";
import { type Deferred, type Fact, Held } from "./facts.ts";

/** Something that an instruction reads: a location that is no alias, or a constant (location -1). */
export interface Operand {
  readonly location: number;
  readonly fact: Fact;
}

function numberText(value: number): string {
  return value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value);
}

export class Variables {
  /** Everything but numbers and booleans reaches generated code through here, never as source text. */
  readonly constants = new Map<unknown, string>();
  readonly declared = new Set<string>();

  constant(value: unknown): string {
    if (typeof value === "number") return numberText(value);
    if (typeof value === "boolean" || value === undefined || value === null) return String(value);
    let name = this.constants.get(value);
    if (name === undefined) {
      name = `k${this.constants.size}`;
      this.constants.set(value, name);
    }
    return name;
  }

  local(name: string): string {
    this.declared.add(name);
    return name;
  }

  boxedName(location: number): string {
    return this.local(`v${location}`);
  }

  rawName(location: number): string {
    return this.local(`f${location}`);
  }

  /** The operand as a value, boxing it afresh if need be. */
  boxed({ location, fact }: Operand): string {
    if (fact.held === Held.Constant) return this.constant(fact.constant);
    if (fact.held === Held.Deferred) return (fact.deferred as Deferred).exact;
    if (fact.held === Held.Boxed || fact.held === Held.Both) return this.boxedName(location);
    const box = `new ${this.constant(Float)}(${this.rawName(location)})`;
    const value = fact.held === Held.Raw ? undefined : this.boxedName(location);
    return value === undefined ? box : `(${value} === null ? ${box} : ${value})`;
  }

  /** An operand known to be a float or an int, as a JavaScript number. */
  raw(operand: Operand): string {
    const { location, fact } = operand;
    if (fact.sort !== Seen.Float) return this.boxed(operand);
    if (fact.held === Held.Constant) return numberText((fact.constant as Float).value);
    return fact.held === Held.Boxed ? `${this.boxedName(location)}.value` : this.rawName(location);
  }

  /** The statements that put an operand's value where `wanted` says that `location` holds it. */
  move(operand: Operand, location: number, wanted: Held): string {
    if (wanted === Held.Constant || wanted === Held.Deferred) return "";
    const { held } = operand.fact;
    const assign = (name: string, expression: string): string =>
      name === expression ? "" : `${name} = ${expression};`;
    if (wanted === Held.Either && held === Held.Either) {
      const boxed = assign(this.boxedName(location), this.boxedName(operand.location));
      return boxed + assign(this.rawName(location), this.rawName(operand.location));
    }
    const isRaw = wanted === Held.Raw || (wanted === Held.Either && held === Held.Raw);
    const raw = isRaw || wanted === Held.Both ? assign(this.rawName(location), this.raw(operand)) : "";
    if (wanted === Held.Raw) return raw;
    return raw + assign(this.boxedName(location), isRaw ? "null" : this.boxed(operand));
  }
}
