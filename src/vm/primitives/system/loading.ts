// Primitives that bring code into the machine, for `import`, `exec` and `dis`.

import { CORE_MODULE, type Code, type Unit } from "../../../isa/code.ts";
import { disassembleCode } from "../../../isa/disassemble.ts";
import type { SourceFault } from "../../host/host.ts";
import type { Machine } from "../../machine.ts";
import { Program } from "../../routine.ts";
import { needsOf, restoreModule } from "../../stored-heap/modules.ts";
import { Bytes } from "../../values/bytes.ts";
import { Closure } from "../../values/function.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import type { Module } from "../../values/module.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { fromHostString, isText, toHostString } from "../../values/text.ts";
import type { SystemImplementations } from "./index.ts";

/** Code from `exec` stays out of the image, so that it goes when nothing uses it. All of it shares these addresses. */
export const DYNAMIC_START = 500_000_000;
const DYNAMIC_PAGE = 10_000;

const textOrNone = (text: string | null): Value => (text === null ? None : fromHostString(text));

function describeFault(fault: SourceFault): Tuple {
  const { type, message, hint, file, line, offset, text, endLine, endOffset } = fault;
  const details = new Tuple([fromHostString(file), line, offset, textOrNone(text), endLine, endOffset]);
  return new Tuple([type, fromHostString(message), textOrNone(hint), details]);
}

function loadFromLibrary(machine: Machine, name: string, module: Module): Value {
  const { library } = machine.system;
  if (name === CORE_MODULE || !library.has(name)) return None;
  return new Tuple([machine.link(library.units(name)[0], module), None, library.isPackage(name) ? new List([]) : None]);
}

function loadFromFolders(machine: Machine, name: string, searched: List, module: Module): Value {
  const paths = searched.items.map((item) => machine.unwrap(item)).filter(isText);
  const found = machine.system.ask("findModule", name, paths.map(toHostString));
  if (found === null) return None;
  const { compiled, file, folders } = found;
  let body: Value = None;
  if (compiled !== null) {
    body = "unit" in compiled ? machine.link(compiled.unit, module) : describeFault(compiled.fault);
  }
  return new Tuple([body, textOrNone(file), folders === null ? None : new List(folders.map(fromHostString))]);
}

export function linkDynamic(machine: Machine, unit: Unit, module: Module): Closure {
  const program = new Program(machine, unit, module, (index) => DYNAMIC_START + index * DYNAMIC_PAGE);
  return new Closure(program.routine(0), [], null, null);
}

function listing(unit: Unit, code: Code): string {
  const inner = code.body.instructions.flatMap((each) => (each.op === "MakeFunction" ? [unit.codes[each.code]] : []));
  return [disassembleCode(unit, code), ...inner.map((each) => listing(unit, each))].join("\n");
}

export const loadingImplementations = {
  module_search_path: ({ system }) => new List(system.ask("process").searchPath.map(fromHostString)),
  module_load: (machine, name, folders, module) =>
    folders instanceof List
      ? loadFromFolders(machine, toHostString(name), folders, module)
      : loadFromLibrary(machine, toHostString(name), module),
  stored_module_needs(machine, name) {
    const needs = needsOf(machine, toHostString(name));
    return needs === null ? None : new List([...needs]);
  },
  stored_module_load: (machine, name) =>
    machine.hasAllFrames() ? (restoreModule(machine, toHostString(name)) ?? None) : undefined,
  source_link(machine, source, file, mode, module) {
    if (mode !== "exec" && mode !== "eval" && mode !== "single") {
      return machine.fail("ValueError", "compile() mode must be 'exec', 'eval' or 'single'");
    }
    if (!isText(source) && !(source instanceof Bytes)) return machine.fail("TypeError", "expected str or bytes");
    const content = isText(source) ? toHostString(source) : Buffer.from(source.text, "latin1");
    const compiled = machine.system.host.compile(content, toHostString(file), mode);
    return "unit" in compiled ? linkDynamic(machine, compiled.unit, module) : describeFault(compiled.fault);
  },
  code_listing: (_, { routine }) => fromHostString(listing(routine.program.unit, routine.code)),
} satisfies Partial<SystemImplementations>;
