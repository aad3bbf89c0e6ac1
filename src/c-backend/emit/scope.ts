// What the functions in one C file share: the module's globals, symbols and caches, and each unit's codes.

import { CORE_MODULE, type Code, type Unit } from "../../isa/code.ts";
import { shortcutsFor } from "../../isa/primitives/index.ts";
import { splitLines } from "../../text/lines.ts";
import { Identifiers, spelling, stringLiteral } from "../c-text.ts";
import { RUNTIME_GLOBALS } from "../glue.ts";
import { ConstantPool } from "./constants.ts";
import type { Probes } from "./probes.ts";
import { Routine } from "./routine.ts";

/** The names that some units bind, in the order in which their top levels do. */
export function boundNames(units: readonly Unit[], codesOf = (unit: Unit) => unit.codes): Set<string> {
  const names = new Set<string>();
  for (const code of units.flatMap(codesOf)) {
    for (const instruction of code.body.instructions) {
      if (instruction.op === "StoreAddress" || instruction.op === "DeleteAddress") names.add(instruction.name);
    }
  }
  return names;
}

/** The core's names. Its top levels bind every one, so nothing else in it need be decoded. */
export function coreNames(core: readonly Unit[]): Set<string> {
  return boundNames(core, (unit) => unit.codes.slice(0, 1));
}

export const coreVariable = (name: string): string => `core_${spelling(name)}`;

/** `inspectable` code has no fast paths, and keeps each variable up to date, for a debugger. */
export type Style = "fast" | "inspectable";

export class ModuleScope {
  readonly identifiers = new Identifiers();
  readonly isCore: boolean;
  readonly isLibrary: boolean;
  /** The C expression for the address of the module's Namespace. */
  readonly namespace: string;
  /** The C variable of each name that the module's own code binds. */
  readonly globals = new Map<string, string>();
  /** Null except in a debug build. */
  readonly probes: Probes | null;
  readonly style: Style;
  private readonly core: ReadonlySet<string>;
  private readonly statics = new Map<string, { name: string; declaration: string }>();

  constructor(units: readonly Unit[], core: ReadonlySet<string>, probes: Probes | null = null, style: Style = "fast") {
    this.style = probes === null ? style : "inspectable";
    this.probes = probes;
    this.core = core;
    this.isCore = units[0]?.name === CORE_MODULE && units[0].library;
    this.isLibrary = units[0]?.library ?? false;
    this.namespace = this.isCore ? "&rs_core_namespace" : "&space";
    if (!this.isCore) for (const name of boundNames(units)) this.globals.set(name, this.identifiers.fresh("g_", name));
  }

  /** What each of its frames counts for against the recursion limit. */
  get frameCost(): string {
    return this.isLibrary ? "RS_LIBRARY_FRAME" : "RS_USER_FRAME";
  }

  private declare(prefix: string, key: string, declaration: (name: string) => string): string {
    const known = this.statics.get(prefix + key);
    if (known !== undefined) return known.name;
    const name = this.identifiers.fresh(prefix, key);
    this.statics.set(prefix + key, { name, declaration: declaration(name) });
    return name;
  }

  /** The variable of one of the core's names, or null if it has no such name. */
  inCore(name: string): string | null {
    if (RUNTIME_GLOBALS.includes(name)) return coreVariable(name);
    return this.core.has(name) ? this.declare("core_", name, (variable) => `extern Value ${variable};`) : null;
  }

  /** The variable that holds a global which the module's code binds. */
  own(name: string): string {
    const variable = this.isCore ? this.inCore(name) : this.globals.get(name);
    if (variable === null || variable === undefined) throw new Error(`no top level of the core binds ${name}`);
    return variable;
  }

  /** The variable that keeps a copy of a global which it does not bind: usually a built-in. */
  copyOf(name: string): string {
    return this.declare("seen_", name, (variable) => `static Value ${variable};`);
  }

  /** All modules share the symbol of a name that C can spell. */
  symbol(name: string): string {
    if (/^\w+$/.test(name)) {
      this.statics.set(`symbol ${name}`, { name, declaration: `RS_SYMBOL(rs_name_${name}, ${stringLiteral(name)});` });
      return `&rs_name_${name}`;
    }
    return `&${this.declare("name_", name, (variable) => `static Symbol ${variable} = {.spelling = ${stringLiteral(name)}};`)}`;
  }

  /** The inline cache of one instruction. */
  cache(type: "SlotCache" | "GrowthCache" | "SuperCache", site: string): string {
    return `&${this.declare("cache_", site, (variable) => `static ${type} ${variable};`)}`;
  }

  declarations(): string[] {
    return [...this.statics.values()].map(({ declaration }) => declaration);
  }
}

export interface CompiledCode {
  readonly routine: Routine;
  /** What follows `f_` in the name of its C function, and `code_` in that of its description. */
  readonly stem: string;
}

export class UnitScope {
  readonly unit: Unit;
  readonly module: ModuleScope;
  readonly constants: ConstantPool;
  readonly codes: readonly CompiledCode[];
  readonly sourceLines: readonly string[];
  private readonly byName = new Map<string, CompiledCode[]>();

  constructor(unit: Unit, module: ModuleScope) {
    this.unit = unit;
    this.module = module;
    this.constants = new ConstantPool(module.identifiers);
    this.sourceLines = splitLines(unit.source);
    this.codes = unit.codes.map((code) => ({
      routine: new Routine(code, module.style === "inspectable"),
      stem: module.identifiers.fresh("f_", code.qualifiedName).slice("f_".length),
    }));
    for (const compiled of this.codes) {
      const { name } = compiled.routine.code;
      if (!this.byName.get(name)?.push(compiled)) this.byName.set(name, [compiled]);
    }
  }

  /** The functions and classes that are defined under a name. */
  named(name: string | undefined): readonly CompiledCode[] {
    return (name === undefined ? undefined : this.byName.get(name)) ?? [];
  }

  servedAs(code: Code): string | null {
    return servedAs(this.unit, code);
  }
}

/** The name under which primitives serve a function, if any do. */
export function servedAs({ library, name }: Unit, { qualifiedName, kind }: Code): string | null {
  if (!library || kind === "class") return null;
  const client = name === CORE_MODULE ? qualifiedName : `${name}.${qualifiedName}`;
  return shortcutsFor(client).length > 0 ? client : null;
}
