// Finds what a whole program can reach, by following the names in its instructions.
//
// A definition counts once something that counts mentions its name. A global is mentioned in its module, and an
// attribute anywhere, whatever the object; but a method of the library's also needs its class to have instances. A
// program that may compute a name mentions them all.

import { knownClasses } from "../../isa/classes.ts";
import { CORE_MODULE, type Code, type Range, type Unit } from "../../isa/code.ts";
import type { LibraryImage } from "../../isa/image.ts";
import { comparisonStems } from "../../isa/operators.ts";
import { importsLike, unitsOf } from "../needed-modules.ts";
import { importsOf, type Program } from "../program.ts";
import { keys, keysOfDefinition, keysOfMakers } from "./keys.ts";
import { MADE_ON_DEMAND, mentionsAt, mentionsOfInspector } from "./mentions.ts";
import { exportedNames, nameBound, type Statement, statementsOf, textAt } from "./statements.ts";

/** The special names that the runtime itself looks up, apart from those of arithmetic. */
const ALWAYS_USED = [
  ...Object.values(comparisonStems),
  ...["bool", "len", "hash", "contains", "getitem", "setitem", "call", "new", "init", "class", "instancecheck"],
  ...["get", "set", "delete", "getattr", "getattribute", "setattr"],
].map((stem) => `__${stem}__`);

export class Reach {
  /** For each body that can run, the stretches of it that can. */
  readonly kept = new Map<Code, Range[]>();
  readonly modules = new Set<string>();
  /** The bodies of the modules and classes that the program can get hold of, and so ask for a name. */
  readonly visible = new Set<Code>();
  private readonly mentioned = new Set<string>();
  private readonly waiting = new Map<string, (() => void)[]>();
  private readonly pending: (() => void)[] = [];

  /** `runtime` is the text of the runtime's sources, which names the hooks and classes that it uses. */
  constructor(
    program: Program,
    private readonly library: LibraryImage,
    runtime: string,
  ) {
    const used = [...runtime.matchAll(/\bcore_(\w+)|"(\w+)"/g)].map(([, hook, text]) => hook ?? text);
    for (const name of [...used, ...Object.keys(knownClasses)]) {
      this.mention(keys.variable(CORE_MODULE, name));
      if (!MADE_ON_DEMAND.includes(name)) this.mention(keys.maker(CORE_MODULE, name));
    }
    for (const name of ALWAYS_USED) this.mention(keys.attribute(name));
    this.when([keys.builtins], () => this.offerBuiltins());
    this.load(CORE_MODULE, false);
    for (const unit of unitsOf(program)) {
      this.enter(unit, unit.codes[0], []);
      this.expose(unit.name);
      for (const name of importsOf(unit)) this.load(name, true);
    }
    for (const action of this.pending) action();
  }

  /** Whether anything outside the kernel's own modules may read one of these attributes. */
  reads(...names: string[]): boolean {
    return [keys.computed, ...names.map(keys.request)].some((key) => this.mentioned.has(key));
  }

  /** What follows the prefix in each mention that has it. */
  namesAfter(prefix: string): string[] {
    return [...this.mentioned].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  }

  private mention(key: string): void {
    if (this.mentioned.has(key)) return;
    this.mentioned.add(key);
    for (const action of this.waiting.get(key) ?? []) this.pending.push(action);
  }

  /** Does something once, as soon as any of the keys has been mentioned, or at once if there are none. */
  private when(wanted: readonly string[], action: () => void): void {
    let isDone = false;
    const once = () => {
      if (!isDone) action();
      isDone = true;
    };
    if (wanted.length === 0 || wanted.some((key) => this.mentioned.has(key))) this.pending.push(once);
    else for (const key of wanted) if (!this.waiting.get(key)?.push(once)) this.waiting.set(key, [once]);
  }

  /** From now on, an attribute's name may be that of a built-in. */
  private offerBuiltins(): void {
    for (const name of exportedNames(this.library.units(CORE_MODULE))) {
      this.when([keys.request(name), keys.computed], () => {
        this.mention(keys.variable(CORE_MODULE, name));
        this.mention(keys.maker(CORE_MODULE, name));
      });
    }
  }

  private expose(module: string): void {
    this.mention(keys.exposed(module));
    this.when([keys.computed], () => this.mention(keys.whole(module)));
  }

  private load(name: string, isExposed: boolean): void {
    if (!this.library.has(name)) return;
    if (isExposed && name !== CORE_MODULE) this.expose(name);
    this.load(name.slice(0, Math.max(name.lastIndexOf("."), 0)), isExposed);
    this.modules.add(name);
    for (const unit of this.library.units(name)) this.enter(unit, unit.codes[0], []);
  }

  /** For a class body, `makers` are the keys after which it may have instances. */
  private enter(unit: Unit, code: Code, makers: readonly string[]): void {
    if (this.kept.has(code)) return;
    this.kept.set(code, []);
    if (code.kind === "class") this.when(makers, () => this.visible.add(code));
    if (code.kind === "module") this.when([keys.exposed(unit.name)], () => this.visible.add(code));
    const whole = { start: 0, end: code.body.instructions.length, defines: [] };
    // Python itself uses a program's special names, and the kernel reads the slots of a class without instances.
    const isImplicit = (name: string) => (unit.library ? name === "__slots__" : /^__.+__$/.test(name));
    for (const statement of code.kind === "module" || code.kind === "class" ? statementsOf(unit, code) : [whole]) {
      const names = statement.defines.some(isImplicit) ? [] : statement.defines;
      const wanted = names.flatMap((name) => keysOfDefinition(unit, code, name));
      this.when(names.length === 0 ? [] : makers, () => this.when(wanted, () => this.keep(unit, code, statement)));
    }
  }

  private keep(unit: Unit, code: Code, statement: Statement): void {
    this.kept.get(code)?.push(statement);
    // The library lists its names only for `import *`, which keeps them all in any case.
    if (unit.library && statement.defines.includes("__all__")) return;
    const own = code.kind === "class" ? code.body.instructions.slice(statement.start, statement.end) : [];
    const bound = own.flatMap((each) => nameBound(code, each) ?? []);
    for (const key of mentionsOfInspector(unit, bound)) this.when([keys.inspected], () => this.mention(key));
    for (let pc = statement.start; pc < statement.end; pc++) {
      const instruction = code.body.instructions[pc];
      for (const key of mentionsAt(unit, code, pc)) this.mention(key);
      if (instruction.op === "MakeFunction") {
        const made = unit.codes[instruction.code];
        const names = made.kind === "class" && code.kind === "module" && unit.library ? statement.defines : [];
        this.enter(
          unit,
          made,
          names.flatMap((name) => keysOfMakers(unit, name)),
        );
      } else if (instruction.op === "CallLibrary" && instruction.hook === "import_module" && unit.library) {
        const written = textAt(code.body, instruction.inputs[0]) ?? "";
        for (const name of importsLike(unit, written)) this.load(name, unit.name !== CORE_MODULE);
      }
    }
  }
}
