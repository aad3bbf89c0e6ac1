// The C files that tie units together: the core's variables and order, and a program's table of modules.

import { CORE_MODULE, type Unit } from "../isa/code.ts";
import type { LibraryImage } from "../isa/image.ts";
import { Identifiers, spelling, stringLiteral } from "./c-text.ts";
import { assignCatalogues } from "./catalogues/assign.ts";
import type { Catalogues } from "./catalogues/format.ts";
import { catalogueTable } from "./catalogues/table.ts";
import { type CSource, emitModule } from "./emit/module.ts";
import { Probes } from "./emit/probes.ts";
import { coreNames, coreVariable, type Style } from "./emit/scope.ts";
import { RUNTIME_GLOBALS } from "./glue.ts";
import { libraryModulesOf } from "./needed-modules.ts";
import type { Program } from "./program.ts";

export const coreUnitName = ({ file }: Unit): string => `part_${spelling(file.replace(/^.*_core\/|\.py$/g, ""))}`;
export const libraryUnitName = (name: string): string => `library_${spelling(name)}`;

function unitList(name: string, units: readonly string[]): string[] {
  return [
    ...units.map((unit) => `extern Unit ${unit};`),
    `Unit *const ${name}[] = {${[...units.map((unit) => `&${unit}`), "NULL"].join(", ")}};`,
  ];
}

export function emitCoreLinks(core: readonly Unit[], names: ReadonlySet<string>): string {
  const all = [...new Set([...names, ...RUNTIME_GLOBALS])];
  return [
    "// The variables of the core, and the order in which its parts run.",
    '#include "model.h"',
    ...all.map((name) => `Value ${coreVariable(name)};`),
    "static const Global globals[] = {",
    ...all.map((name) => `  {${stringLiteral(name)}, &${coreVariable(name)}},`),
    "  {NULL, NULL},",
    "};",
    "Namespace rs_core_namespace = {.globals = globals, .is_library = true};",
    ...unitList("rs_core_units", core.map(coreUnitName)),
    "",
  ].join("\n");
}

export interface CFile extends CSource {
  readonly name: string;
  /** The Python file that its `sourceLines` count in, if there is one. */
  readonly source: string | null;
}

interface Link {
  readonly name: string;
  readonly file: string;
  readonly isPackage: boolean;
  readonly isLibrary: boolean;
  readonly unit: string | null;
}

function linkFile(
  program: Program,
  mainUnits: readonly string[],
  links: readonly Link[],
  catalogues: Catalogues,
): CFile {
  const row = ({ name, file, isPackage, isLibrary, unit }: Link) =>
    `  {${stringLiteral(name)}, ${stringLiteral(file)}, ${isPackage}, ${isLibrary}, ${unit === null ? "NULL" : `&${unit}`}},`;
  const isFile = program.main.length === 1 && !program.isSession;
  const lines = [
    "// The program, and the modules that it can import.",
    '#include "process.h"',
    '#include "tables.h"',
    `const char rs_main_file[] = ${stringLiteral(isFile ? program.main[0].file : "")};`,
    ...unitList("rs_main_units", mainUnits),
    ...links.flatMap(({ unit }) => (unit === null ? [] : [`extern Unit ${unit};`])),
    "const LinkedModule rs_linked_modules[] = {",
    ...links.map(row),
    "  {NULL, NULL, false, false, NULL},",
    "};",
    ...catalogueTable(catalogues),
  ];
  return { name: "links.c", source: null, text: `${lines.join("\n")}\n`, sourceLines: lines.map(() => null) };
}

/** The C files of a program's own: `main.c`, one for each of its modules, and `links.c`. */
export function emitProgram(
  program: Program,
  library: LibraryImage,
  needed: readonly string[] = libraryModulesOf(program, library),
  catalogues = assignCatalogues(program, {}, {}),
  style: Style = "fast",
): CFile[] {
  const { main, modules } = program;
  const core = coreNames(library.units(CORE_MODULE));
  const identifiers = new Identifiers();
  const probes = program.debuggable ? new Probes(program) : null;
  const mainUnits = main.map(() => identifiers.fresh("", "main_unit"));
  const files: CFile[] =
    main.length === 0
      ? []
      : [{ name: "main.c", source: main[0].file, ...emitModule(main, mainUnits, core, probes, style) }];
  const links = modules.map(({ name, unit, isPackage }): Link => {
    if (unit === null) return { name, file: "", isPackage, isLibrary: false, unit };
    // Some file systems take names that differ only in case for the same.
    const stem = identifiers.fresh("module_", name.toLowerCase().slice(0, 100));
    files.push({ name: `${stem}.c`, source: unit.file, ...emitModule([unit], [stem], core, probes, style) });
    return { name, file: unit.file, isPackage, isLibrary: false, unit: stem };
  });
  for (const name of needed) {
    links.push({ name, file: "", isPackage: library.isPackage(name), isLibrary: true, unit: libraryUnitName(name) });
  }
  return [...files, linkFile(program, mainUnits, links, catalogues)];
}
