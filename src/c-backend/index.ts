// The C back end: compiled units in, C or an executable out.

import { CORE_MODULE, type Code, type Unit } from "../isa/code.ts";
import type { LibraryImage } from "../isa/image.ts";
import { type CSource, emitEachFunction, emitFunctions } from "./emit/module.ts";
import { coreNames } from "./emit/scope.ts";

export { type BuildOptions, build } from "./build/build.ts";
export { BuildError } from "./build/errors.ts";
export { type CatalogueName, type Catalogues, parseCatalogue } from "./catalogues/format.ts";
export type { CSource } from "./emit/module.ts";
export { type CFile, emitProgram } from "./links.ts";
export { unitsOf } from "./needed-modules.ts";
export { importsOf, type Program, type UserModule } from "./program.ts";
export { unsupportedUses } from "./unsupported.ts";

/** The C function for each of a unit's codes, as a build would have it. */
export function emitEachCode(unit: Unit, library: LibraryImage): string[] {
  return emitEachFunction(unit, coreNames(library.units(CORE_MODULE)));
}

/**
 * The C functions for some codes of a unit, as a build would have them. `module` is all the units that share the
 * unit's globals, such as the snippets of a session.
 */
export function emitCodes(
  unit: Unit,
  codes: readonly Code[],
  library: LibraryImage,
  module: readonly Unit[] = [unit],
): CSource {
  return emitFunctions(module, unit, codes, coreNames(library.units(CORE_MODULE)));
}
