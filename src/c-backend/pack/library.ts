// Writes a whole library as one C file of data, for the interpreter in runtime/packed/.

import { CORE_MODULE, type Code, type Unit } from "../../isa/code.ts";
import { bytesLiteral, stringLiteral } from "../c-text.ts";
import { Routine } from "../emit/routine.ts";
import { boundNames, coreNames, coreVariable } from "../emit/scope.ts";
import { RUNTIME_GLOBALS } from "../glue.ts";
import { coreUnitName, libraryUnitName } from "../links.ts";
import { assemble } from "./assemble.ts";
import { type PackedBody, packBody } from "./body.ts";
import { Descriptions } from "./descriptions.ts";
import { Forms } from "./forms.ts";
import { numberBytes, withSize } from "./instructions.ts";
import { Pool, Pools } from "./pools.ts";

const BYTES_TO_A_LINE = 64;

interface Module {
  readonly name: string;
  readonly units: readonly Unit[];
  readonly globals: Pool;
}

/** The core comes first. */
function packModules(modules: readonly Module[], pools: Pools): { forms: Forms; bodies: Map<Code, PackedBody> } {
  const codes = modules.flatMap(({ units }) => units.flatMap((unit) => unit.codes));
  // With the attributes' names side by side, a few forms reach them all.
  for (const { body } of codes) {
    for (const each of body.instructions) if ("object" in each && "name" in each) pools.texts.add(each.name);
  }
  const [{ globals: core }] = modules;
  const bodies = new Map<Code, PackedBody>();
  for (const { units, globals } of modules) {
    for (const unit of units) {
      for (const code of unit.codes) {
        bodies.set(code, packBody({ pools, unit, routine: new Routine(code), core, globals }));
      }
    }
  }
  const statements = [...bodies.values()].flatMap((body) => body.statements);
  return { forms: new Forms(statements.flatMap(({ instructions }) => instructions)), bodies };
}

function streamOf(modules: readonly Module[], pools: Pools, descriptions: Descriptions): number[] {
  const described = modules.map(({ globals, units }) => descriptions.module(globals, units));
  return numberBytes(pools.texts.items.length, pools.recipes.length).concat(
    pools.recipes.flatMap(withSize),
    ...described,
  );
}

function literalLines(bytes: readonly number[]): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_TO_A_LINE) }, (_, line) =>
    bytesLiteral(bytes.slice(line * BYTES_TO_A_LINE, (line + 1) * BYTES_TO_A_LINE)),
  );
}

const text = (field: string, type: string, literals: readonly string[]): string =>
  `  .${field} = (const ${type} *)${literals.map((literal) => `\n    ${literal}`).join("")},`;
const table = (field: string, type: string, items: readonly (string | number)[]): string =>
  `  .${field} = (${type}[]){${items.map((item) => `\n    ${item},`).join("")}\n  },`;
const addresses = (names: readonly string[]): string[] => [...names.map((name) => `&${name}`), "NULL"];

/** The fields that hold the library itself. */
function contents(pools: Pools, forms: Forms, stream: readonly number[]): string[] {
  const meanings = forms.all.map(({ operation, width, base }) => `{RS_PACKED_${operation}, ${width}, ${base}}`);
  const helpers = pools.helpers.items.map((name) => `(Entry)${name}`);
  const spellings = pools.texts.items.map((each) => stringLiteral(`${each}\0`));
  return [
    table("forms", "const PackedForm", meanings),
    table("immediates", "const Value", pools.immediates.items),
    table("helpers", "const Entry", helpers),
    table("arities", "const uint8_t", pools.arities),
    table("shortcuts", "const Shortcuts *const", pools.shortcuts.items),
    text("spellings", "char", spellings),
    text("stream", "uint8_t", literalLines(stream)),
  ];
}

/** The type, name and length of each array that the loader fills. */
function roomsFor(modules: readonly Module[], pools: Pools, descriptions: Descriptions): [string, string, number][] {
  const globalCount = modules.reduce((count, { globals }) => count + globals.items.length + 1, 0);
  return [
    ["PackedText", "texts", pools.texts.items.length],
    ["SuperCache", "super_caches", pools.texts.items.length],
    ["PackedConstant", "constants", pools.recipes.length],
    ["Namespace", "spaces", modules.length],
    ["Global", "globals", globalCount],
    ["Value", "variables", globalCount],
    ["Code", "codes", descriptions.codeCount],
    ["char", "qualified_names", descriptions.qualifiedSize],
  ];
}

/** `shared` has the core's names that the program's own C uses, which must be variables that it can link to. */
export function packLibrary(library: ReadonlyMap<string, readonly Unit[]>, shared: readonly string[]): string {
  const coreUnits = library.get(CORE_MODULE) ?? [];
  const linked = [...new Set([...RUNTIME_GLOBALS, ...shared])];
  const core = { name: CORE_MODULE, units: coreUnits, globals: new Pool([...linked, ...coreNames(coreUnits)]) };
  const others = [...library]
    .filter(([name]) => name !== CORE_MODULE)
    .map(([name, units]) => ({ name, units, globals: new Pool(boundNames(units)) }));
  const modules = [core, ...others];
  const pools = new Pools();
  const { forms, bodies } = packModules(modules, pools);
  const assembled = new Map([...bodies].map(([code, body]) => [code, assemble(body, forms)]));
  const descriptions = new Descriptions(pools, (code) => assembled.get(code) ?? []);
  const stream = streamOf(modules, pools, descriptions);
  const rooms = roomsFor(modules, pools, descriptions);
  const [parts, moduleUnits] = [coreUnits.map(coreUnitName), others.map(({ name }) => libraryUnitName(name))];
  return [
    "// The part of the library that this program can reach, packed.",
    '#include "packed/packed.h"',
    "",
    ...linked.map((name) => `Value ${coreVariable(name)};`),
    ...[...parts, ...moduleUnits].map((name) => `Unit ${name};`),
    `Unit *const rs_core_units[] = {${addresses(parts).join(", ")}};`,
    "Namespace rs_core_namespace;",
    ...rooms.map(([type, name, count]) => `static ${type} ${name}[${count}];`),
    "",
    "const PackedLibrary rs_packed_library = {",
    ...rooms.map(([, name]) => `  .${name} = ${name},`),
    table("linked_variables", "Value *const", addresses(linked.map(coreVariable))),
    table("modules", "Unit *const", addresses(moduleUnits)),
    ...contents(pools, forms, stream),
    "};",
    "",
  ].join("\n");
}
