// Finds the library modules that a program can import.
//
// The library imports much inside the functions that need it, and following all of those imports would bring in nearly
// everything. So one counts only if something that can run mentions the definition that holds it, by name.

import { CORE_MODULE, type Code, constantIndex, isConstantInput, type Unit } from "../isa/code.ts";
import { hooks } from "../isa/hooks.ts";
import type { LibraryImage } from "../isa/image.ts";
import { importsOf, type Program } from "./program.ts";

/** The hooks that only compiled code calls, and whose imports are large. Any other may be called by the runtime. */
const isOnDemand = (hook: string): boolean => /^(classic_|make_type_|make_generic_)/.test(hook);

class Search {
  readonly modules = new Set<string>();
  private readonly library: LibraryImage;
  private readonly mentioned = new Set<string>();
  /** The definitions that nothing has mentioned yet, under each of their names. */
  private readonly waiting = new Map<string, [Unit, Code][]>();
  private readonly reached = new Map<Code, Unit>();

  constructor(library: LibraryImage) {
    this.library = library;
  }

  mention(name: string): void {
    if (this.mentioned.has(name)) return;
    this.mentioned.add(name);
    for (const [unit, code] of this.waiting.get(name) ?? []) this.reached.set(code, unit);
  }

  load(name: string): void {
    if (this.modules.has(name) || !this.library.has(name)) return;
    this.modules.add(name);
    this.load(name.slice(0, Math.max(name.lastIndexOf("."), 0)));
    for (const unit of this.library.units(name)) this.run(unit);
  }

  run(unit: Unit): void {
    this.reached.set(unit.codes[0], unit);
  }

  finish(): void {
    for (const [code, unit] of this.reached) this.scan(unit, code);
  }

  private scan(unit: Unit, code: Code): void {
    const { instructions, constants } = code.body;
    const isLibraryTop = unit.library && code.kind === "module";
    for (const [pc, instruction] of instructions.entries()) {
      if (instruction.op === "MakeFunction") {
        const made = unit.codes[instruction.code];
        this.define(unit, made, isLibraryTop ? namesGiven(unit, made, code, pc) : []);
      } else if (instruction.op === "CallLibrary") {
        this.mention(instruction.hook);
        const [name] = instruction.inputs;
        if (instruction.hook !== "import_module" || !unit.library) continue;
        const written = isConstantInput(name) ? constants[constantIndex(name)] : null;
        for (const module of importsLike(unit, written?.kind === "str" ? String(written.value) : "")) this.load(module);
      } else if ("name" in instruction && instruction.op !== "StoreAddress") this.mention(instruction.name);
    }
    // A string may be an attribute's name, but at a library's top level it only says what is imported or exported.
    for (const constant of isLibraryTop ? [] : constants) {
      for (const item of constant.kind === "tuple" ? constant.value : [constant]) {
        if (item.kind === "str") this.mention(String(item.value));
      }
    }
    if (isLibraryTop) for (const name of renamedImports(code)) this.mention(name);
  }

  private define(unit: Unit, code: Code, names: readonly string[]): void {
    if (names.length === 0 || names.some((name) => this.mentioned.has(name))) this.reached.set(code, unit);
    else for (const name of names) this.waiting.set(name, [...(this.waiting.get(name) ?? []), [unit, code]]);
  }
}

/** The names by which a top-level definition is reached; none if it may be reached without any. */
function namesGiven(unit: Unit, made: Code, top: Code, pc: number): string[] {
  if (made.name.startsWith("__") || made.name.startsWith("<") || (made.kind === "class" && unit.name === CORE_MODULE)) {
    return [];
  }
  const { instructions } = top.body;
  const names = [made.name];
  // Before its first store there may only be what makes a class. Anything else is a decorator, which may keep it.
  for (let next = pc + 1; next < instructions.length && instructions[next].op !== "MakeFunction"; next++) {
    const instruction = instructions[next];
    if (instruction.op === "StoreAddress") names.push(instruction.name);
    else if (instruction.op === "JumpWithFrame" && names.length === 1) return [];
  }
  return names;
}

/** The names that `from module import name as other` binds under another name. */
function renamedImports({ body: { instructions, constants } }: Code): string[] {
  return instructions.flatMap((instruction, pc) => {
    if (instruction.op !== "CallLibrary" || instruction.hook !== "import_name") return [];
    const constant = constants[constantIndex(instruction.inputs[1])];
    const name = constant?.kind === "str" ? String(constant.value) : "";
    return instructions.slice(pc, pc + 3).some((each) => each.op === "StoreAddress" && each.name === name)
      ? []
      : [name];
  });
}

/** Those of a unit's imports that a statement can mean, given the module's name as written, which may be relative. */
export function importsLike({ imports }: Unit, written: string): string[] {
  return imports.filter((name) => written === "" || `.${name}.`.includes(`.${written}.`));
}

export const unitsOf = ({ main, modules }: Program): Unit[] => [...main, ...modules.flatMap(({ unit }) => unit ?? [])];

/** The names of the modules, apart from the core. */
export function libraryModulesOf(program: Program, library: LibraryImage): string[] {
  const search = new Search(library);
  for (const hook of Object.keys(hooks)) if (!isOnDemand(hook)) search.mention(hook);
  search.load(CORE_MODULE);
  for (const unit of unitsOf(program)) {
    search.run(unit);
    for (const name of importsOf(unit)) search.load(name);
  }
  search.finish();
  return [...search.modules].filter((name) => name !== CORE_MODULE).sort();
}
