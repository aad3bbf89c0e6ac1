// `emitC`: the C that a build would compile for a program's own modules.

import { optimiseProgram } from "../analysis/optimiser/whole.ts";
import { emitProgram } from "../c-backend/index.ts";
import { installedFolders, loadModules } from "../cli/load-program.ts";
import { searchPathFor } from "../cli/search-path.ts";
import { LibraryImage } from "../isa/image.ts";
import type { CFile, Program } from "./declarations.d.ts";
import { compiling } from "./errors.ts";
import { contentsOf, surroundingsOf } from "./program.ts";

export function emitC(program: Program | string): CFile[] {
  const compiled = contentsOf(program);
  const { scriptFolder, classic } = surroundingsOf(compiled, {});
  const main = [compiled.unit];
  const modules = compiling(() => loadModules(main, searchPathFor(scriptFolder), classic));
  const files = emitProgram(optimiseProgram({ main, modules }), new LibraryImage(installedFolders.library));
  return files.map(({ name, text }) => ({ name, text }));
}
